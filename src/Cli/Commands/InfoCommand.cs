using HighPerfCT.Cli.Input;
using HighPerfCT.Cli.Output;

namespace HighPerfCT.Cli.Commands;

internal sealed class InfoCommand() : Subcommand("info", "Show the backend, the library versions and the vector width.")
{
    public override IReadOnlyList<string> Examples => ["info", "info --backend managed"];

    public override Report Run(Invocation call)
    {
        Platform platform = Platform.Current;
        string backend = platform.GmpVersion is null && platform.FlintVersion is null ? "managed" : "native";
        return new Report()
            .Field("version", platform.Version).Say($"HighPerfCT {platform.Version} on .NET {Environment.Version}")
            .Field("backend", backend).Say($"backend: {backend}")
            .Field("gmp", platform.GmpVersion).Say($"GMP: {platform.GmpVersion ?? "not used"}")
            .Field("flint", platform.FlintVersion).Say($"FLINT: {platform.FlintVersion ?? "not used"}")
            .Field("vectorBits", platform.VectorBits).Say($"vector width: {platform.VectorBits} bits")
            .Field("threads", platform.Threads).Say($"threads: {platform.Threads}");
    }
}
