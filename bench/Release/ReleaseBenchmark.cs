using System.CommandLine;

namespace GofStream.Bench.Release;

/// <summary>The command of this build beside that of an earlier one.</summary>
internal static class ReleaseBenchmark
{
    private static readonly OrderedDictionary<string, Action<Builds, RatioTable>> Parts = new()
    {
        ["windows"] = MonitorRows.Windows,
        ["planning"] = MonitorRows.Planning,
        ["map"] = LargeDataRows.Map,
        ["points"] = LargeDataRows.ManyAgainstFewPoints,
    };

    public static Command Create()
    {
        var baseline = new Option<FileInfo>("--baseline") { Description = "The gofstream.dll of a build of 0.1.0", Required = true };
        var runs = new Option<int>("--runs") { Description = "Runs of each; the best counts", DefaultValueFactory = _ => 1 };
        var parts = new Option<string[]>("--only")
        {
            Description = "The parts to run",
            DefaultValueFactory = _ => [.. Parts.Keys],
            AllowMultipleArgumentsPerToken = true,
        };
        parts.AcceptOnlyFromAmong([.. Parts.Keys]);
        var command = new Command("release", "Whole commands, timed beside those of an earlier build.")
        {
            baseline.AcceptExistingOnly(),
            runs,
            parts,
        };
        command.SetAction(parsed =>
        {
            var builds = new Builds(parsed.GetRequiredValue(baseline).FullName, parsed.GetValue(runs));
            return Comparison.RunAll(
                parsed.GetRequiredValue(parts).Select(part => new Comparison(part, part, table => Parts[part](builds, table))));
        });
        return command;
    }
}
