using System.CommandLine;
using System.Globalization;
using HighPerfCT.Core.Backends;

namespace HighPerfCT.Cli.Input;

/// <summary>The options that every command takes.</summary>
internal static class CommonOptions
{
    public static Option<string> Format { get; } = new Option<string>("--format")
    {
        Description = "text, json, latex, maple, mathematica, sage, maxima or sympy.",
        HelpName = "FORMAT",
        DefaultValueFactory = _ => "text",
    }.AcceptOnlyFromAmong("text", "json", "latex", "maple", "mathematica", "sage", "maxima", "sympy");

    public static Option<string> Output { get; } = new("--output") { Description = "Write the answer to a file, all of it or nothing.", HelpName = "FILE" };

    public static Option<string> BackendName { get; } = Choice("--backend", "GMP and FLINT, or managed code alone.", "auto", "native", "managed");

    public static Option<int?> Threads { get; } = new("--threads") { Description = "The most threads to use.", HelpName = "N" };

    public static Option<double?> Timeout { get; } = new("--timeout") { Description = "Give up after this time.", HelpName = "SECONDS" };

    public static Option<string[]> LimitSettings { get; } = new("--limit") { Description = "Change a size limit; may be repeated.", HelpName = "NAME=N" };

    public static Option<string> Var { get; } =
        new("--var") { Description = "The variable of recurrences (default n) or of functions (default z).", HelpName = "NAME" };

    public static Option<string> SumVar { get; } = new("--sum-var") { Description = "The summation variable (default k).", HelpName = "NAME" };

    public static IReadOnlyList<Option> All { get; } = [Format, Output, BackendName, Threads, Timeout, LimitSettings, Var, SumVar];

    /// <summary>An option with a fixed set of values, of which the first is the default.</summary>
    public static Option<string> Choice(string name, string description, params string[] values) =>
        new Option<string>(name) { Description = description, DefaultValueFactory = _ => values[0] }.AcceptOnlyFromAmong(values);

    public static ComputeOptions Read(Invocation call) => new()
    {
        Backend = Enum.Parse<Backend>(call.Value(BackendName) ?? "auto", ignoreCase: true),
        Threads = call.Value(Threads),
        Limits = (call.Value(LimitSettings) ?? []).Select(ReadLimit).GroupBy(pair => pair.Key).ToDictionary(same => same.Key, same => same.Last().Value),
    };

    private static KeyValuePair<Limit, long> ReadLimit(string setting)
    {
        Dictionary<string, Limit> known = Enum.GetValues<Limit>().ToDictionary(Limits.Name);
        return setting.Split('=') is [var name, var size] && known.TryGetValue(name, out Limit limit)
            && long.TryParse(size, NumberStyles.None, CultureInfo.InvariantCulture, out long value)
            ? new(limit, value)
            : throw new InvalidInputException($"--limit takes NAME=N, not '{setting}'; the names are {string.Join(", ", known.Keys)}");
    }
}
