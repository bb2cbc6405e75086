using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace HighPerfCT.Benchmarks.Figures;

/// <summary>One run of a command: its wall time, the size of its output and, where the system tells, its peak memory.</summary>
internal readonly record struct Run(double Seconds, double OutputMegabytes, double PeakMegabytes);

/// <summary>Times the published command and its peer.</summary>
internal sealed partial class Stopwatches(string command)
{
    private const int MaximaSeconds = 60;

    /// <summary>The median of five runs, or one run if it takes seconds.</summary>
    public Run Hpct(params string[] arguments)
    {
        Run first = Once(arguments);
        return first.Seconds > 3 ? first : Enumerable.Range(0, 4).Select(_ => Once(arguments)).Append(first).OrderBy(run => run.Seconds).ElementAt(2);
    }

    /// <summary>The seconds that Maxima's Zeilberger takes, without start-up; infinity past a minute, and null without Maxima.</summary>
    public static double? Maxima(string term)
    {
        string script = $"load(zeilberger)$ MAX_ORD:20$ t:elapsed_real_time()$ r:Zeilberger({term},k,n)$ print(\"seconds\",float(elapsed_real_time()-t),length(r))$";
        try
        {
            using Process maxima = Process.Start(new ProcessStartInfo("maxima", ["--very-quiet", "--batch-string", script]) { RedirectStandardOutput = true, RedirectStandardInput = true });
            maxima.StandardInput.Close();
            Task<string> output = maxima.StandardOutput.ReadToEndAsync();
            if (!maxima.WaitForExit(TimeSpan.FromSeconds(MaximaSeconds)))
            {
                maxima.Kill(entireProcessTree: true);
                return double.PositiveInfinity;
            }

            return MaximaTime().Match(output.Result) is { Success: true } match ? double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture) : null;
        }
        catch (System.ComponentModel.Win32Exception)
        {
            return null;
        }
    }

    private Run Once(string[] arguments)
    {
        // GNU time reports the peak memory, which is gone once the process has ended.
        bool measured = OperatingSystem.IsLinux() && File.Exists("/usr/bin/time");
        string[] line = [.. measured ? ["/usr/bin/time", "-f", "%M"] : (string[])[], command, .. arguments, "--format", "json"];
        long started = Stopwatch.GetTimestamp(), bytes = 0;
        using Process process = Process.Start(new ProcessStartInfo(line[0], line[1..]) { RedirectStandardOutput = true, RedirectStandardError = true });
        byte[] buffer = new byte[1 << 16];
        for (int count; (count = process.StandardOutput.BaseStream.Read(buffer)) > 0;)
        {
            bytes += count;
        }

        string error = process.StandardError.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? new(Stopwatch.GetElapsedTime(started).TotalSeconds, bytes / 1e6, measured ? double.Parse(error, CultureInfo.InvariantCulture) / 1000 : double.NaN)
            : throw new InvalidOperationException($"hpct {string.Join(' ', arguments)} failed: {error}");
    }

    [GeneratedRegex(@"^seconds (\S+) [1-9]", RegexOptions.Multiline)]
    private static partial Regex MaximaTime();
}
