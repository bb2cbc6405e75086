using System.Runtime.InteropServices;
using System.Text;
using HighPerfCT.Cli;

using var interrupt = new CancellationTokenSource();
void Stop(PosixSignalContext signal)
{
    // A second signal ends the process wherever it is.
    signal.Cancel = !interrupt.IsCancellationRequested;
    interrupt.Cancel();
}

// A scheduler's SIGTERM ends a run as Ctrl-C does. The writers are not disposed, as a flush into a pipe that nobody reads would never return.
using var keyboard = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var scheduler = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
var output = new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false), 1 << 15);
var error = TextWriter.Synchronized(new StreamWriter(Console.OpenStandardError(), new UTF8Encoding(false)) { AutoFlush = true });
var terminal = new Terminal(Console.OpenStandardInput, output, error)
{
    OutputIsScreen = !Console.IsOutputRedirected,
    ErrorIsScreen = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb",
};
try
{
    return Application.Run(args, terminal, interrupt.Token);
}
catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
{
    // Not even standard error can be written.
    return 3;
}
