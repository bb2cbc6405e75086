using System.Text;
using HighPerfCT.Cli;

using var interrupt = new CancellationTokenSource();
Console.CancelKeyPress += (_, press) =>
{
    press.Cancel = true;
    interrupt.Cancel();
};

using var output = new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false), 1 << 16);
return Application.Run(args, new Terminal(Console.OpenStandardInput, output, Console.Error), interrupt.Token);
