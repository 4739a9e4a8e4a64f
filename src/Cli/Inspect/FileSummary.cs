using System.Text.Json.Serialization;
using GofStream.Ingest;
using GofStream.Stats;

namespace GofStream.Cli.Inspect;

/// <summary>What <c>inspect</c> says of a file. Its JSON is public.</summary>
internal sealed record FileSummary(string File, string Format, IReadOnlyList<ContentSummary> Contents)
{
    /// <summary>Refuses a file in which nothing can be used, unless it has objects to list.</summary>
    public static FileSummary Of(DataFile file)
    {
        var contents = new List<ContentSummary>();
        var survey = FileSurvey.Of(file, takeWhole: content => contents.Add(ContentSummary.Of(content)));
        contents.AddRange(survey.Contents.Select(ContentSummary.Of));
        var problems = contents.Take(10).Select(c => contents.Count > 1 ? $"{c.Name ?? c.Source}: {c.Problem}" : c.Problem);
        return contents.TrueForAll(content => content is { Kind: "refused", Class: null })
            ? throw new InputException($"{file.Name}: {string.Join("; ", problems)}")
            : new FileSummary(file.Name, survey.Format, contents);
    }
}

internal sealed record ContentSummary
{
    /// <summary><c>counts</c>, <c>model</c>, <c>efficiency</c>, <c>profile</c>, <c>events</c> or <c>refused</c>.</summary>
    public required string Kind { get; init; }

    public string? Source { get; init; }

    public string? Name { get; init; }

    /// <summary>What the format calls its type, such as TH2F.</summary>
    public string? Class { get; init; }

    public IReadOnlyList<int>? Cycles { get; init; }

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

    /// <summary>The sum of the squared weights, where the entries have weights.</summary>
    public double? Variance { get; init; }

    /// <summary>The entries of an efficiency that passed.</summary>
    public double? Passed { get; init; }

    /// <summary>The mean of all entries of a profile.</summary>
    public double? Mean { get; init; }

    public int? Cells { get; init; }

    public int? EmptyCells { get; init; }

    public LargestCell? Largest { get; init; }

    public IReadOnlyList<ColumnSummary>? Columns { get; init; }

    public IReadOnlyList<UnreadColumn>? UnreadColumns { get; init; }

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
            Class = content.Class,
            Cycles = content.Cycles,
            UnreadColumns = content.UnreadColumns.Count == 0 ? null : [.. content.UnreadColumns.Select(UnreadColumn.Of)],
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
        var grid = histogram.Grid;
        var values = histogram.Values.ToArray();
        var whyNot = histogram.WhyNotCounts()?.Message;
        var total = values.Sum();
        var largest = Array.IndexOf(values, values.Max());
        var variance = histogram.Variances.ToArray().Sum();
        var measured = histogram.Measurements;
        var sum = measured?.Sums.ToArray().Sum() ?? 0;
        if (!double.IsFinite(total + (histogram.Outside ?? 0) + variance + sum))
        {
            return summary with { Kind = "refused", Problem = whyNot };
        }

        return summary with
        {
            Kind = histogram switch
            {
                { Measurements.IsEfficiency: true } => "efficiency",
                { Measurements: not null } => "profile",
                _ when whyNot is null => "counts",
                _ when histogram.Variances.IsEmpty && values.Any(value => value < 0) => "refused",
                _ => "model",
            },
            Variance = histogram.Variances.IsEmpty ? null : variance,
            Passed = measured is { IsEfficiency: true } ? sum : null,
            Mean = measured is { IsEfficiency: false } && double.IsFinite(sum / total) ? sum / total : null,
            X = AxisSummary.Of(grid.X, histogram.XLabel, histogram.HasX),
            Y = grid.Y is null ? null : AxisSummary.Of(grid.Y, histogram.YLabel, histogram.HasY),
            Entries = total,
            Outside = histogram.Outside,
            Cells = grid.Cells,
            EmptyCells = values.Count(value => value == 0),
            Largest = total > 0 ? new LargestCell(largest / grid.Ny, largest % grid.Ny, values[largest]) : null,
            Problem = summary.Problem ?? (histogram.IsModel || measured is not null ? null : whyNot),
        };
    }
}

/// <summary>An axis. <c>Given</c> is false where the file has none, and the bins have width 1.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
internal sealed record AxisSummary(string? Label, int Bins, double Min, double Max, IReadOnlyList<double>? Edges, bool Given)
{
    public static AxisSummary Of(Axis axis, string? label, bool isGiven) =>
        new(label, axis.Bins, axis.Min, axis.Max, axis.IsRegular ? null : axis.Edges.ToArray(), isGiven);
}

internal sealed record LargestCell(int X, int Y, double Entries);

internal sealed record UnreadColumn(string Name, string Problem)
{
    public static UnreadColumn Of(KeyValuePair<string, string> column) => new(column.Key, column.Value);
}

/// <summary>A column. <c>Count</c> is given where rows hold arrays, and counts all their finite values.</summary>
internal sealed record ColumnSummary(string Name, double? Min, double? Max, double? Sum, long Missing, long? Count)
{
    public static ColumnSummary Of(ColumnSurvey column) => new(
        column.Name,
        column.Count > 0 ? column.Min : null,
        column.Count > 0 ? column.Max : null,
        column.Count > 0 && double.IsFinite(column.Sum) ? column.Sum : null,
        column.Missing,
        column.IsArray ? column.Count : null);
}
