using System.CommandLine;
using HighPerfCT.Cli.Input;
using HighPerfCT.Cli.Jobs;
using HighPerfCT.Cli.Output;

namespace HighPerfCT.Cli.Commands;

internal sealed class BatchCommand : Subcommand
{
    private readonly Argument<string> file;
    private readonly Option<double?> timeLimit;
    private readonly Option<bool> worker;
    private readonly JobOptions jobs;

    public BatchCommand()
        : base("batch", "Run a file of problems in parallel, and print JSON Lines.")
    {
        file = Declare("FILE", "A command line or a JSON object on each line; - for standard input.");
        timeLimit = Declare(new Option<double?>("--time-limit") { Description = "Give up each problem after this time.", HelpName = "SECONDS" });
        jobs = new JobOptions(this, "problems");
        worker = Declare(new Option<bool>(BatchWorker.Option) { Hidden = true });
    }

    public override IReadOnlyList<string> Examples => ["batch - --time-limit 60"];

    public override Report Run(Invocation call)
    {
        if (call.Value(worker))
        {
            BatchWorker.Serve(call.Terminal);
            return new Report { IsPrinted = true };
        }

        if (call.Value(CommonOptions.Format) is not ("text" or "json"))
        {
            throw new InvalidInputException("batch prints JSON Lines and no other format");
        }

        double seconds = call.Value(timeLimit) switch { null => double.PositiveInfinity, > 0 and double given => given, _ => throw new InvalidInputException("--time-limit must be positive") };
        string path = call.Value(file)!;
        string[] limits = [.. (call.Value(CommonOptions.LimitSettings) ?? []).Select(limit => $"--limit={limit}")];
        BatchProblem Settings(BatchProblem problem) =>
            (problem with { Arguments = [problem.Arguments[0], .. limits, .. problem.Arguments.Skip(1)] }).WithDefault("--backend", call.Value(CommonOptions.BackendName));

        var run = new BatchRun(jobs.Read(call), seconds, Settings, call.Terminal.Output);
        BatchProblem[] problems = BatchProblem.ReadAll(call.ReadFormulas(path.StartsWith('@') ? path[1..] : path), Find);
        if (problems.Length == 0)
        {
            call.Terminal.Error.WriteLine($"hpct: '{path}' holds no problems");
        }

        int worst = run.Run(Array.ConvertAll(problems, problem => problem.WithDefault("--var", call.Value(CommonOptions.Var)).WithDefault("--sum-var", call.Value(CommonOptions.SumVar))));
        return new Report(worst switch { 0 => "ok", 1 => "refuted", 2 => "error", _ => "undecided" }) { IsPrinted = true };
    }

    private Command? Find(string name) => Parents.OfType<Command>().SelectMany(root => root.Subcommands).FirstOrDefault(command => command.Name == name);
}
