using System.Text;

namespace HighPerfCT.Cli.Output;

/// <summary>The file of <c>--output</c>. It is written under another name and then renamed, so it is always either the old one or complete.</summary>
internal sealed class OutputFile : IDisposable
{
    private readonly FileStream stream;
    private readonly string? temporary;
    private readonly string target;

    /// <summary>Opens the file at once, so that a bad path is refused before the work and not after it.</summary>
    public OutputFile(string path)
    {
        Name = path;
        try
        {
            var file = new FileInfo(path);
            FileStream? device = OpenDevice(file);
            target = device is null && file.LinkTarget is not null ? file.ResolveLinkTarget(returnFinalTarget: true)!.FullName : file.FullName;
            temporary = device is null ? Path.Combine(Path.GetDirectoryName(target)!, $".hpct-{Path.GetRandomFileName()}.tmp") : null;
            stream = device ?? new FileStream(temporary!, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, bufferSize: 0);
            if (device is null && !OperatingSystem.IsWindows() && File.Exists(target))
            {
                File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string reason = error switch
            {
                DirectoryNotFoundException or FileNotFoundException => "its directory does not exist",
                UnauthorizedAccessException => "permission is denied",
                _ => error.Message,
            };
            throw new InvalidInputException($"cannot write '{path}': {reason}");
        }

        Writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16);
    }

    public string Name { get; }

    public TextWriter Writer { get; }

    /// <summary>Puts what was written and flushed in place.</summary>
    public void Commit()
    {
        if (temporary is not null)
        {
            stream.Flush(flushToDisk: true);
            File.Move(temporary, target, overwrite: true);
        }
    }

    public void Dispose()
    {
        stream.Dispose();
        if (temporary is not null && File.Exists(temporary))
        {
            File.Delete(temporary);
        }
    }

    // A device or a named pipe must be written to, never replaced. It has no length, and unlike an empty file it cannot be given one.
    private static FileStream? OpenDevice(FileInfo file)
    {
        if (Directory.Exists(file.FullName))
        {
            throw new IOException("it is a directory");
        }

        if (!file.Exists)
        {
            return null;
        }

        var existing = new FileStream(file.FullName, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        if (!existing.CanSeek || file.DirectoryName is "/dev" or "/dev/fd")
        {
            _ = existing.CanSeek ? existing.Seek(0, SeekOrigin.End) : 0;
            return existing;
        }

        try
        {
            if (existing.Length == 0)
            {
                existing.SetLength(0);
            }
        }
        catch (IOException)
        {
            return existing;
        }

        existing.Dispose();
        return null;
    }
}
