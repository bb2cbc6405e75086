using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using HighPerfCT.Benchmarks.Figures;

if (args is ["--tables", var command, var chart])
{
    File.WriteAllText(chart, new Tables(new Stopwatches(command)).Print());
    return 0;
}

// Most cases take tenths of a second, so a few iterations in this process say enough and spare a build for each class.
Job job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithWarmupCount(1).WithIterationCount(3);
IConfig config = DefaultConfig.Instance.AddJob(job).WithArtifactsPath("artifacts/bench").WithOptions(ConfigOptions.DisableLogFile)
    .WithSummaryStyle(SummaryStyle.Default.WithMaxParameterColumnWidth(100));
return BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args, config).Any(summary => summary.Reports.Any(report => !report.Success)) ? 1 : 0;
