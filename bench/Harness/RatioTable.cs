using Spectre.Console;

namespace GofStream.Bench;

/// <summary>Measured ratios beside their targets.</summary>
internal sealed class RatioTable(string title)
{
    private readonly Table table = new Table()
        .Border(TableBorder.Markdown)
        .AddColumn("Work")
        .AddColumns([.. "GofStream|Baseline|Ratio|Target".Split('|').Select(name => new TableColumn(name).RightAligned())])
        .AddColumn("Verdict");

    public bool HasMiss { get; private set; }

    /// <summary>A row whose baseline must take at least <paramref name="atLeast"/> times as long. Times are in seconds.</summary>
    public void Speedup(string work, double seconds, double baselineSeconds, double atLeast)
    {
        var ratio = baselineSeconds / seconds;
        Add(work, Time(seconds), Time(baselineSeconds), $"{ratio:0.0#}× as fast", $"≥ {atLeast}×", ratio >= atLeast);
    }

    /// <summary>A row that may take at most <paramref name="atMost"/> times as long as its baseline.</summary>
    public void Cost(string work, double seconds, double baselineSeconds, double atMost)
    {
        var ratio = seconds / baselineSeconds;
        Add(work, Time(seconds), Time(baselineSeconds), $"{ratio:0.0#}× the time", $"≤ {atMost}×", ratio <= atMost);
    }

    /// <summary>A row that tells what something costs, and has no target.</summary>
    public void Cost(string work, double seconds, double baselineSeconds) =>
        Add(work, Time(seconds), Time(baselineSeconds), $"{seconds / baselineSeconds:0.0#}× the time", "", met: null);

    /// <summary>A row with no baseline, such as peak memory.</summary>
    public void Limit(string work, double value, string unit, double atMost) =>
        Add(work, $"{value:#,0.###} {unit}", "", "", $"≤ {atMost:#,0.###} {unit}", value <= atMost);

    public void Print()
    {
        Console.WriteLine(title);
        var console = AnsiConsole.Create(new AnsiConsoleSettings());
        if (Console.IsOutputRedirected)
        {
            console.Profile.Width = 200;
        }

        console.Write(table);
    }

    private static string Time(double seconds) => seconds switch
    {
        >= 1 => $"{seconds:0.00} s",
        >= 1e-3 => $"{seconds * 1e3:0.0#} ms",
        _ => $"{seconds * 1e6:0.0#} µs",
    };

    private void Add(string work, string measured, string baseline, string ratio, string target, bool? met)
    {
        Console.Error.WriteLine($"{work}: {measured} {ratio}");
        HasMiss |= met == false;
        var verdict = met switch { true => "[green]met[/]", false => "[red]missed[/]", null => "" };
        table.AddRow(Markup.Escape(work), measured, baseline, ratio, target, verdict);
    }
}
