using GofStream.Ingest;
using GofStream.Stats;

namespace GofStream.Cli.Inspect;

/// <summary>What <c>inspect</c> says of a file. Its JSON is public.</summary>
internal sealed record FileSummary(string File, string Format, IReadOnlyList<ContentSummary> Contents)
{
    /// <summary>Refuses a file in which nothing can be used.</summary>
    public static FileSummary Of(DataFile file)
    {
        var survey = FileSurvey.Of(file);
        ContentSummary[] contents = [.. survey.Contents.Select(ContentSummary.Of)];
        var problems = contents.Take(10).Select(c => contents.Length > 1 ? $"{c.Name ?? c.Source}: {c.Problem}" : c.Problem);
        return contents.All(content => content.Kind == "refused")
            ? throw new InputException($"{file.Name}: {string.Join("; ", problems)}")
            : new FileSummary(file.Name, survey.Format, contents);
    }
}

internal sealed record ContentSummary
{
    /// <summary><c>counts</c>, <c>model</c>, <c>events</c> or <c>refused</c>.</summary>
    public required string Kind { get; init; }

    public string? Source { get; init; }

    public string? Name { get; init; }

    /// <summary>How many histograms were summed, where more than one.</summary>
    public long? Batches { get; init; }

    public long? Runs { get; init; }

    public DateTimeOffset? Start { get; init; }

    public DateTimeOffset? End { get; init; }

    public AxisSummary? X { get; init; }

    public AxisSummary? Y { get; init; }

    /// <summary>The events, or the sum of the cells.</summary>
    public double? Entries { get; init; }

    public double? Outside { get; init; }

    public int? Cells { get; init; }

    public int? EmptyCells { get; init; }

    public LargestCell? Largest { get; init; }

    public IReadOnlyList<ColumnSummary>? Columns { get; init; }

    /// <summary>Why it cannot serve as data.</summary>
    public string? Problem { get; init; }

    public IReadOnlyList<string>? Warnings { get; init; }

    public static ContentSummary Of(ContentSurvey content)
    {
        string[] warnings = [.. content.Warnings, .. content.Sum?.Warnings ?? []];
        var summary = new ContentSummary
        {
            Kind = content.Refusal is not null && content.Events == 0 ? "refused" : "events",
            Source = content.Source,
            Name = content.Name,
            Runs = content.Runs > 0 ? content.Runs : null,
            Start = content.Times?.First,
            End = content.Times?.Last,
            Problem = content.Refusal,
            Warnings = warnings.Length > 0 ? warnings : null,
        };
        return content.Sum is { } sum
            ? WithHistogram(summary with { Batches = content.Histograms > 1 ? content.Histograms : null }, sum)
            : summary.Kind == "refused" ? summary
            : summary with { Entries = content.Events, Columns = [.. content.Columns.Select(ColumnSummary.Of)] };
    }

    private static ContentSummary WithHistogram(ContentSummary summary, HistogramData histogram)
    {
        var (grid, values) = (histogram.Grid, histogram.Values.ToArray());
        var whyNot = histogram.WhyNotCounts()?.Message;
        var (total, largest) = (values.Sum(), Array.IndexOf(values, values.Max()));
        if (!double.IsFinite(total + (histogram.Outside ?? 0)) || values.Any(value => value < 0))
        {
            return summary with { Kind = "refused", Problem = whyNot };
        }

        return summary with
        {
            Kind = whyNot is null ? "counts" : "model",
            X = AxisSummary.Of(grid.X, histogram.XLabel, histogram.HasX),
            Y = grid.Y is null ? null : AxisSummary.Of(grid.Y, histogram.YLabel, histogram.HasY),
            Entries = total,
            Outside = histogram.Outside,
            Cells = grid.Cells,
            EmptyCells = values.Count(value => value == 0),
            Largest = total > 0 ? new LargestCell(largest / grid.Ny, largest % grid.Ny, values[largest]) : null,
            Problem = summary.Problem ?? (histogram.IsModel ? null : whyNot),
        };
    }
}

/// <summary>An axis. <c>Given</c> is false where the file has none, and the bins have width 1.</summary>
internal sealed record AxisSummary(string? Label, int Bins, double Min, double Max, IReadOnlyList<double>? Edges, bool Given)
{
    public static AxisSummary Of(Axis axis, string? label, bool isGiven) =>
        new(label, axis.Bins, axis.Min, axis.Max, axis.IsRegular ? null : axis.Edges.ToArray(), isGiven);
}

internal sealed record LargestCell(int X, int Y, double Entries);

internal sealed record ColumnSummary(string Name, double? Min, double? Max, double? Sum, long Missing)
{
    public static ColumnSummary Of(ColumnSurvey column) => column.Count == 0
        ? new(column.Name, null, null, null, column.Missing)
        : new(column.Name, column.Min, column.Max, double.IsFinite(column.Sum) ? column.Sum : null, column.Missing);
}
