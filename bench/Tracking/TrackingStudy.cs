using System.CommandLine;

namespace GofStream.Bench.Tracking;

/// <summary>Prints the tables of docs/tracking.md.</summary>
internal static class TrackingStudy
{
    public static Command Create()
    {
        var data = new Option<string?>("--data")
        {
            Description = "A folder of real series, *.jsonl.gz [default: series in GOFSTREAM_TEST_DATA]",
            DefaultValueFactory = _ =>
                Environment.GetEnvironmentVariable("GOFSTREAM_TEST_DATA") is { } root ? Path.Combine(root, "series") : null,
        };
        var seeds = new Option<int>("--seeds") { Description = "The runs of each row", DefaultValueFactory = _ => 5 };
        var parts = new Dictionary<string, Action<ParseResult>>
        {
            ["series"] = parsed => SeriesTables.Scores(parsed.GetValue(data), parsed.GetValue(seeds)),
            ["changes"] = parsed => SeriesTables.Changes(parsed.GetValue(seeds)),
            ["budget"] = _ => SteadyTables.Budget(),
            ["power"] = parsed => SteadyTables.Power(runs: 4 * parsed.GetValue(seeds)),
            ["cost"] = _ => SteadyTables.Cost(),
        };
        var chosen =
            new Argument<string[]>("parts") { Description = "The tables to make [default: all]" }.AcceptOnlyFromAmong([.. parts.Keys]);
        var command = new Command("tracking", "Time in alarm, faults named, budget, power and cost of tracking.") { chosen, data, seeds };
        command.SetAction(parsed =>
        {
            foreach (var part in parsed.GetValue(chosen) is [_, ..] named ? named : [.. parts.Keys])
            {
                parts[part](parsed);
                Console.WriteLine();
            }
        });
        return command;
    }
}
