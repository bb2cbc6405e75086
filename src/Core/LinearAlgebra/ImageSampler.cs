using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Modular;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Core.LinearAlgebra;

/// <summary>Computes the images of a program's outputs, the last of which is 1, over their common denominator. One thread uses it.</summary>
internal abstract class ImageSampler
{
    public static ImageSampler For(TapeProgram program) => Simd.Dispatch<Factory, ImageSampler>(new Factory(program));

    /// <summary>The order of the variables in an image: the main one, then the others sorted, so that it does not depend on the recording.</summary>
    public static Variable[] Layout(TapeProgram program) => [program.Variables[0], .. program.Variables.Skip(1).Order()];

    /// <summary>The image modulo one prime. The shape of an earlier image says how many points to try first.</summary>
    /// <exception cref="DivideByZeroException">The prime or a point is unlucky.</exception>
    public abstract ModularImage Sample(ulong prime, int[]? expectedShape);

    /// <summary>Whether an image from elsewhere agrees with the program at a random point. A single wrong one would keep a lift from ever settling.</summary>
    public abstract bool Fits(ModularImage image);

    private readonly struct Factory(TapeProgram program) : ILaneKernel<ImageSampler>
    {
        public ImageSampler Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes> => new Recursive<TLanes>(program);
    }

    /// <summary>Dense interpolation, one variable at a time: the monic coefficients of one level are rational functions at the next.</summary>
    private sealed class Recursive<T>(TapeProgram program) : ImageSampler
        where T : unmanaged, ILanes<T>
    {
        private readonly TapeMachine<T> machine = new(program);
        private readonly Variable[] layout = Layout(program);
        private readonly ulong[] point = new ulong[program.Variables.Count];
        private readonly Random random = new();
        private LaneVectors<T> vectors;
        private int[] expected = [];
        private int[] shape = [];

        private PrimeField Field => vectors.Field;

        public override ModularImage Sample(ulong prime, int[]? expectedShape)
        {
            (vectors, shape) = (new(new PrimeField(prime)), new int[2 * layout.Length]);
            expected = expectedShape ?? shape;
            return new(prime, shape, Level(layout.Length - 1));
        }

        public override bool Fits(ModularImage image)
        {
            if (image.Shape.Length != 2 * layout.Length || layout.Index().Aggregate(1.0, (size, x) => size * image.Shape[2 * x.Index]) * program.Outputs.Length != image.Residues.Length
                || image.Residues.Length == 0)
            {
                return false;
            }

            try
            {
                vectors = new(new PrimeField(image.Prime));
                var ring = new ModularPolynomials(Field);
                ulong[] values = Array.ConvertAll(image.Residues, vectors.Canonical);
                for (int level = layout.Length - 1; level >= 0; level--)
                {
                    ulong x = layout[level].IsRadical ? Probe.RootOf(layout[level], Field) : (ulong)random.NextInt64((long)Field.Prime);
                    point[program.Variables.ToList().IndexOf(layout[level])] = x;
                    values = [.. values.Chunk(image.Shape[2 * level]).Select(coefficients => ring.Evaluate(coefficients, x))];
                }

                machine.Start(Field, point, random);
                return values[^1] != 0 && machine.Values(1).Select(row => Field.Multiply(vectors.Canonical(row[0]), values[^1])).SequenceEqual(values);
            }
            catch (DivideByZeroException)
            {
                return false;
            }
        }

        private double[] Level(int level)
        {
            int slot = program.Variables.ToList().IndexOf(layout[level]);
            Numerators found = layout[level].IsRadical ? OverRadical(level, slot) : OverVariable(level, slot);
            if (shape[2 * level] != 0 && (shape[2 * level], shape[(2 * level) + 1]) != (found.Length, found.DenominatorDegree))
            {
                throw new DivideByZeroException();
            }

            (shape[2 * level], shape[(2 * level) + 1]) = (found.Length, found.DenominatorDegree);
            return found.Coefficients;
        }

        private Numerators OverVariable(int level, int slot)
        {
            ulong start = point[slot] = (ulong)random.NextInt64((long)Field.Prime);
            var interpolation = new RationalInterpolation<T>(vectors, start);
            List<double[]> samples = [];
            if (level == 0)
            {
                machine.Start(Field, point, random);
            }

            int known = expected[2 * level] + expected[(2 * level) + 1];
            for (int count = known > 0 ? known + interpolation.Spare : level == 0 ? 24 : 4; ; count += Math.Max(2, count / (level == 0 ? 2 : 4)))
            {
                Limits.Require(Limit.Degree, count / 3, $"the degree of the result in {layout[level]}");
                while (level > 0 && samples.Count < count)
                {
                    point[slot] = Field.Subtract(start, (ulong)samples.Count % Field.Prime);
                    samples.Add(Level(level - 1));
                    Limits.Require(Limit.Terms, samples.Count / 4.0 * samples[0].Length, "the number of coefficients of the result");
                }

                if (interpolation.Run(level == 0 ? machine.Values(count) : Transpose(samples), count, random) is { } found)
                {
                    return found;
                }
            }
        }

        // a + b r and a - b r give a and b.
        private Numerators OverRadical(int level, int slot)
        {
            ulong root = point[slot] = Probe.RootOf(layout[level], Field), half = Field.Inverse(2), scale = Field.Multiply(half, Field.Inverse(root));
            double[] plus = Level(level - 1);
            point[slot] = Field.Negate(root);
            double[] minus = Level(level - 1), result = new double[2 * plus.Length];
            for (int i = 0; i < plus.Length; i++)
            {
                (ulong first, ulong second) = (vectors.Canonical(plus[i]), vectors.Canonical(minus[i]));
                (result[2 * i], result[(2 * i) + 1]) = (Field.Multiply(Field.Add(first, second), half), Field.Multiply(Field.Subtract(first, second), scale));
            }

            return new(result, 2, 0);
        }

        private static double[][] Transpose(List<double[]> samples)
        {
            double[][] rows = new double[samples[0].Length][];
            for (int i = 0; i < rows.Length; i++)
            {
                rows[i] = new double[samples.Count];
                for (int j = 0; j < samples.Count; j++)
                {
                    rows[i][j] = samples[j][i];
                }
            }

            return rows;
        }
    }
}
