using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.Json;
using GofStream.Cli.Power;
using GofStream.Configuration;
using GofStream.Contracts;
using GofStream.Ingest;
using GofStream.Monitor;
using GofStream.Monitor.Planning;

namespace GofStream.Cli.Planning;

/// <summary><c>power --config</c>: what one of the user's own monitors would catch.</summary>
internal sealed class PlanFlags
{
    private const int MostRuns = 10_000;
    private static readonly PlanOptions Defaults = new();
    private static readonly string[] Shared = ["--runs", "--seed", "--threads", "--json"];

    private readonly ConfigOption config = new()
    {
        Required = false,
        Description = "In place of the built-in cases, simulate faults in a monitor of this configuration, with 5 to 20 runs each.",
    };

    private readonly Option<string> monitor =
        new("--monitor") { Description = "With --config: which, where it has several.", HelpName = "name" };

    private readonly Option<string> like = new("--like")
    {
        Description = "With --config: a histogram or events of good data, where the reference is learnt or fitted.",
        HelpName = "file",
    };

    private readonly NumberOption<long> entries =
        new("--entries", "With --config: the mean entries of a good window.", 1, 1_000_000_000_000);

    private readonly Option<string> windowTime = new("--window-time")
    {
        Description = "With --config: the time from one window to the next, such as 30s.",
        HelpName = "time",
    };

    private readonly NumberOption<int> windows =
        new("--windows", $"With --config: how long to wait for an alert. [default: {Defaults.Windows}]", 1, 10_000);

    private readonly ReadFileOptions readFile = new();

    private Option[] Own => [config, monitor, like, entries, windowTime, windows, .. readFile.All];

    public void AddTo(Command command) => Array.ForEach(Own, command.Options.Add);

    public bool AreGiven(ParseResult parsed) => Given(parsed).Intersect(Own).Any();

    public int Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        CheckCombination(parsed);
        var settings = config.Load(parsed, terminal);
        var index = IndexOf(parsed.GetValue(monitor), [.. settings.Monitors.Select(each => each.Name)]);
        var chosen = settings.Monitors[index];
        var likePath = parsed.GetValue(like);
        var reading = readFile.Read(parsed, terminal);
        var options = new PlanOptions
        {
            Like = likePath is null ? null : ReadLike(likePath, chosen.Kind, settings.Subscriptions[index].Binning, reading),
            Entries = parsed.GetValue(entries),
            WindowTime = parsed.GetValue(windowTime) is { } text ? ReadTime(text) : null,
            Windows = parsed.GetValue(windows) ?? Defaults.Windows,
            Runs = ReadCount(parsed, "--runs"),
            Seed = parsed.GetValue<long>("--seed"),
            Threads = ReadCount(parsed, "--threads"),
            Cancellation = cancellation,
        };

        Plan plan;
        using (var progress = new StudyProgress(terminal))
        {
            plan = InputException.At($"monitor {chosen.Name}", () => Planner.Run(chosen, options with { Progress = progress }));
        }

        if (parsed.GetValue<bool>("--json"))
        {
            terminal.Out.WriteLine(JsonSerializer.Serialize(plan, Messages.Json));
        }
        else
        {
            PlanTable.Print(plan, terminal);
        }

        return ExitCode.Done;
    }

    private static WindowData ReadLike(string path, DataKind kind, Binning binning, ReadOptions reading)
    {
        using var file = new DataFile(path, DataFiles.For(binning, reading));
        return kind.ReadData(file, binning);
    }

    private static IEnumerable<Option> Given(ParseResult parsed) =>
        parsed.CommandResult.Children.OfType<OptionResult>().Where(result => !result.Implicit).Select(result => result.Option);

    private static int IndexOf(string? name, List<string> names) => name switch
    {
        null when names.Count == 1 => 0,
        null => throw new InputException($"name a monitor with --monitor: {Suggestions.List(names)}"),
        _ when names.IndexOf(name) is >= 0 and var index => index,
        _ => throw new InputException($"--monitor: there is no {Names.Quote(name)}; {Suggestions.Hint(name, names)}"),
    };

    private static TimeSpan ReadTime(string text) =>
        Scalars.TryDuration(text, out var time) && time.TotalSeconds is >= 1e-3 and <= 30 * 86_400
            ? time
            : throw new InputException($"--window-time takes a duration from 1ms to 30d, such as 30s, not {Names.Quote(text)}");

    private static int? ReadCount(ParseResult parsed, string flag) =>
        parsed.GetValue<int?>(flag) is var count and (null or >= 1 and <= MostRuns)
            ? count
            : throw new InputException($"{flag} takes a whole number from 1 to {MostRuns:N0}");

    private void CheckCombination(ParseResult parsed)
    {
        if (parsed.GetValue(config) is null)
        {
            throw new InputException($"{Given(parsed).Intersect(Own).First().Name} needs --config, the file that has the monitor");
        }

        if (Given(parsed).Except(Own).FirstOrDefault(option => !Shared.Contains(option.Name)) is { } stray)
        {
            throw new InputException($"{stray.Name} is for the built-in cases and does not go with --config; leave it out");
        }
    }
}
