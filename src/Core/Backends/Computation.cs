using System.Runtime.ExceptionServices;

namespace HighPerfCT.Core.Backends;

/// <summary>
/// The settings of the computation that the caller is part of. They flow to the threads that it starts,
/// so arithmetic needs no context argument and one process can run both backends side by side.
/// </summary>
internal sealed class Computation
{
    private static readonly AsyncLocal<Computation?> Ambient = new();
    private static readonly Computation Fallback = new(new ComputeOptions(), CancellationToken.None);

    private Computation(ComputeOptions options, CancellationToken cancellation) => (Options, Cancellation) = (options, cancellation);

    public static Computation Current => Ambient.Value ?? Fallback;

    public static int Threads => Current.Options.Threads ?? Environment.ProcessorCount;

    public ComputeOptions Options { get; }

    public CancellationToken Cancellation { get; }

    /// <summary>Runs <paramref name="work"/> under the given settings. Null options, or no token, keep those in force.</summary>
    public static T Run<T>(ComputeOptions? options, Func<T> work, CancellationToken cancellation = default)
    {
        Computation outer = Current;
        if (options?.Threads < 1)
        {
            throw new InvalidInputException("the number of threads must be at least 1");
        }

        NativeSeam.Require(options?.Backend ?? Backend.Auto);
        Ambient.Value = new Computation(options ?? outer.Options, cancellation.CanBeCanceled ? cancellation : outer.Cancellation);
        try
        {
            ThrowIfCancelled();
            return work();
        }
        finally
        {
            Ambient.Value = outer;
        }
    }

    /// <summary>Every loop that can run long calls this at least a few times a second.</summary>
    public static void ThrowIfCancelled() => Current.Cancellation.ThrowIfCancellationRequested();

    public static void Report(string stage, long done, long? total = null) => Current.Options.Progress?.Report(new ComputeProgress(stage, done, total));

    /// <summary>Calls <paramref name="body"/> for 0 to count - 1 on the allowed threads. The first exception comes out unwrapped.</summary>
    public static void For(int count, Action<int> body, bool inParallel = true)
    {
        int threads = inParallel ? Math.Min(Threads, count) : 1;
        if (threads <= 1)
        {
            for (int i = 0; i < count; i++)
            {
                ThrowIfCancelled();
                body(i);
            }

            return;
        }

        try
        {
            Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = Current.Cancellation }, body);
        }
        catch (AggregateException error)
        {
            ExceptionDispatchInfo.Throw(error.InnerExceptions[0]);
        }
    }
}
