using System.Globalization;

namespace HighPerfCT.Benchmarks.Figures;

/// <summary>Measures the whole-process tables of the performance page and prints them as Markdown.</summary>
internal sealed class Tables(Stopwatches time)
{
    private readonly List<(string Name, IReadOnlyList<Run> Runs)> series = [];

    /// <summary>Prints all tables and returns the chart.</summary>
    public string Print()
    {
        TwoOrbit();
        Univariate();
        Scale();
        Settings();
        BesideMaxima();
        Header("products per ns on one core", "rate", "share of the peak");
        double peak = KernelRate.Of();
        foreach ((string name, double rate) in ((string, double)[])[("peak", peak), ("last two-orbit row", KernelRate.Of(Families.TwoOrbit(Families.TwoOrbitRows[^1]))), ("binomial(n,k)^30", KernelRate.Of("binomial(n,k)^30"))])
        {
            Row(name, rate, $"{100 * rate / peak:F0}%");
        }

        return Chart.Draw(series);
    }

    private static void Header(params string[] titles) => Console.WriteLine($"\n| {string.Join(" | ", titles)} |\n|{string.Concat(titles.Select(_ => " --- |"))}");

    private static void Row(params object[] cells) => Console.WriteLine($"| {string.Join(" | ", cells.Select(Written))} |");

    private static string Written(object cell) => cell switch
    {
        double.PositiveInfinity => "over 60",
        null or double.NaN => "",
        double value => value.ToString(value < 0.1 ? "F3" : value < 10 ? "F2" : value < 100 ? "F1" : "N0", CultureInfo.InvariantCulture),
        _ => cell.ToString(),
    };

    private void TwoOrbit()
    {
        Header("d1,d2,α,λ,μ", "telescoper s", "MB", "with certificate s", "MB", "thesis s", "thesis with certificate s", "Maple's Zeilberger s");
        List<Run> plain = [], certified = [];
        foreach (TwoOrbitRow row in Families.TwoOrbitRows)
        {
            plain.Add(time.Hpct("telescope", Families.TwoOrbit(row)));
            certified.Add(time.Hpct("telescope", Families.TwoOrbit(row), "--certificate", "normalized"));
            Row(row, plain[^1].Seconds, plain[^1].OutputMegabytes, certified[^1].Seconds, certified[^1].OutputMegabytes, row.Without, row.WithCertificate, row.Zeilberger);
        }

        Console.WriteLine($"\nPeak memory of the last row: {Written(plain[^1].PeakMegabytes)} MB, and {Written(certified[^1].PeakMegabytes)} MB with its certificate.");
        series.AddRange(("two-orbit rows", plain), ("two-orbit rows with certificates", certified));
    }

    private void Univariate()
    {
        Header("λ,μ", "random: reduce s", "summable s", "difference: reduce s", "summable s");
        foreach ((int lambda, int mu) in Families.DispersedRows)
        {
            Row([$"{lambda},{mu}", .. from summable in (bool[])[false, true] from command in (string[])["reduce", "summable"] select (object)time.Hpct(command, Families.Dispersed(lambda, mu, summable)).Seconds]);
        }
    }

    private void Scale()
    {
        Header("term", "s", "output MB", "peak MB");
        List<Run> Measure(params (string Name, string Term)[] cases) => [.. cases.Select(item =>
        {
            Run run = time.Hpct("telescope", item.Term);
            Row(item.Name, run.Seconds, run.OutputMegabytes, run.PeakMegabytes);
            return run;
        })];
        (string, string)[] Powers(string factor, params int[] exponents) => [.. exponents.Select(m => ($"`binomial(n,k)^{m}{factor}`", $"binomial(n,k)^{m}{factor}"))];
        series.Add(("binomial(n,k)^m", Measure(Powers("", 3, 12, 20, 25, 30, 35, 40))));
        series.Add(("binomial(n,k)^m*x^k", Measure(Powers("*x^k", 6, 8, 10, 12))));
        var large = new TwoOrbitRow(5, 0, 4, 5, 10);
        series[0] = (series[0].Name, [.. series[0].Runs, .. Measure(($"two orbits, {large}", Families.TwoOrbit(large)))]);
        Measure(("sharp lower bound, α = 70", Families.SharpLower(70)), ("hidden difference, m = 2, α = 20", Families.Hidden(2, 20)), ("Wilson polynomials", Families.Wilson), ("Dougall's 7F6", Families.Dougall));
    }

    private void Settings()
    {
        Header("term", "managed / native", "one thread / two");
        foreach ((string name, string term) in Families.TwoOrbitRows.Skip(13).Select(row => ($"two orbits, {row}", Families.TwoOrbit(row))).Append(("`binomial(n,k)^30`", "binomial(n,k)^30")))
        {
            double Seconds(params string[] options) => time.Hpct(["telescope", term, .. options]).Seconds;
            Row(name, Seconds("--backend", "managed") / Seconds(), Seconds("--threads", "1") / Seconds("--threads", "2"));
        }
    }

    // Maxima always computes the certificate, so the command does too.
    private void BesideMaxima()
    {
        Header("term", "hpct s", "Maxima s");
        string[] terms = ["binomial(n,k)^3", "binomial(n,k)^2*binomial(n+k,k)^2", "binomial(n,k)^5", "binomial(n,k)^6", "binomial(n,k)^8", "binomial(n,k)^4*x^k"];
        foreach (string term in terms)
        {
            Row($"`{term}`", time.Hpct("telescope", term, "--certificate", "normalized").Seconds, Stopwatches.Maxima(term));
        }
    }
}
