using System.Buffers.Binary;
using System.IO.Hashing;
using HighPerfCT.Core.LinearAlgebra;
using HighPerfCT.Core.Modular;

namespace HighPerfCT.Cli.Jobs;

/// <summary>
/// A file of a checkpoint: the mark, the format version (4 bytes), the hash of the problem (16), the content, and the hash of all
/// that (16). Numbers are little-endian and hashes are XXH128. Every format keeps the mark, the version and the last hash in place.
/// </summary>
internal sealed record CheckpointFile(UInt128 Problem, byte[] Content)
{
    public const int Format = 1;

    private const int HeaderBytes = 28;
    private const int HashBytes = 16;
    private const int MostVariables = 64;

    private static ReadOnlySpan<byte> Mark => "HPCTCKPT"u8;

    /// <summary>An image: the prime, the length of the shape, the shape, and the residues from 0 to the prime, in 8 bytes each.</summary>
    public static CheckpointFile Of(UInt128 problem, ModularImage image)
    {
        long prime = (long)image.Prime;
        long[] words = [prime, image.Shape.Length, .. image.Shape, .. image.Residues.Select(residue => ((long)residue + prime) % prime)];
        byte[] content = new byte[checked(8 * words.Length)];
        for (int i = 0; i < words.Length; i++)
        {
            BinaryPrimitives.WriteInt64LittleEndian(content.AsSpan(8 * i), words[i]);
        }

        return new(problem, content);
    }

    /// <summary>The file in these bytes, or null if it is damaged.</summary>
    public static CheckpointFile? Decode(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < HeaderBytes + HashBytes || !bytes.StartsWith(Mark) || BinaryPrimitives.ReadUInt128LittleEndian(bytes[^HashBytes..]) != XxHash128.HashToUInt128(bytes[..^HashBytes]))
        {
            return null;
        }

        return BinaryPrimitives.ReadUInt32LittleEndian(bytes[8..]) is var format && format == Format
            ? new(BinaryPrimitives.ReadUInt128LittleEndian(bytes[12..]), bytes[HeaderBytes..^HashBytes].ToArray())
            : throw UndecidedException.Unsupported($"the checkpoint is saved in format {format}, and this release reads format {Format}; upgrade hpct or use another directory");
    }

    public byte[] Encode()
    {
        byte[] bytes = [.. Mark, .. new byte[HeaderBytes - Mark.Length], .. Content, .. new byte[HashBytes]];
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(8), Format);
        BinaryPrimitives.WriteUInt128LittleEndian(bytes.AsSpan(12), Problem);
        BinaryPrimitives.WriteUInt128LittleEndian(bytes.AsSpan(^HashBytes..), XxHash128.HashToUInt128(bytes.AsSpan(..^HashBytes)));
        return bytes;
    }

    /// <summary>The image that the content is, or null if it is none.</summary>
    public ModularImage? ToImage()
    {
        ulong[] words = new ulong[Content.Length / 8];
        for (int i = 0; i < words.Length; i++)
        {
            words[i] = BinaryPrimitives.ReadUInt64LittleEndian(Content.AsSpan(8 * i));
        }

        if (Content.Length % 8 != 0 || words is not [> 2 and < 1UL << PrimeField.MaxBits and var prime, <= 2 * MostVariables and var length, ..] || (int)length + 2 > words.Length)
        {
            return null;
        }

        ulong[] shape = words[2..(2 + (int)length)], residues = words[(2 + (int)length)..];
        return Primes.IsPrime(prime) && shape.All(size => size <= (ulong)residues.Length) && residues.All(residue => residue < prime)
            ? new(prime, Array.ConvertAll(shape, size => (int)size), Array.ConvertAll(residues, residue => (double)residue))
            : null;
    }
}
