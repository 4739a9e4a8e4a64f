using GofStream.Ingest;
using GofStream.Monitor;
using GofStream.Stats;

namespace GofStream.Cli.Init;

/// <summary>Proposes one monitor for each source or histogram of a sample.</summary>
internal static class MonitorDrafts
{
    // Enough windows to learn from some and test the rest, and enough entries in each cell to see a hole.
    private const int WindowsInSample = 50;
    private const int EntriesPerCell = 5;

    // A tracking monitor tests from its 21st window, so a shorter sample must be its history to be of any use.
    private const int ShortSeries = 25;

    /// <param name="file">The sample.</param>
    /// <param name="choice">What the user said of columns and bins.</param>
    /// <param name="reference">The path by which the configuration can name the sample, if it can.</param>
    /// <param name="warn">Told of what is left out.</param>
    public static List<MonitorDraft> Of(DataFile file, EventChoice choice, string? reference, Action<string> warn)
    {
        var contents = FileSurvey.Of(file).Contents;
        var drafts = new List<MonitorDraft>();
        var refusals = new List<string>();
        foreach (var content in contents)
        {
            var isOneOfSeveral = contents.Count > 1;
            var source = content.Source is { } own
                ? isOneOfSeveral && content.Name is not null ? $"{own}/{content.Name}" : own
                : content.Name is { } named and not "/" && (isOneOfSeveral || file.Member is not null) ? named : Safe(file.Stem);
            foreach (var warning in content.Sum?.Warnings ?? [])
            {
                file.Warn(warning);
            }

            var name = Safe(source);
            var draft = new MonitorDraft
            {
                Name = drafts.Exists(other => other.Name == name) ? $"{name}-{drafts.Count + 1}" : name,
                Source = source,
            };
            var path = isOneOfSeveral && reference is not null ? $"{reference}:{source}" : reference;
            try
            {
                drafts.Add(content.Sum is { } sum
                    ? ForHistograms(draft, content, sum, choice, path)
                    : ForEvents(draft, content, choice, path));
            }
            catch (InputException refusal)
            {
                refusals.Add($"{file.Name}: {(isOneOfSeveral ? $"{source}: " : "")}{refusal.Message}");
            }
        }

        if (drafts.Count == 0)
        {
            throw new InputException(refusals[0]);
        }

        refusals.ForEach(warn);
        return drafts;
    }

    private static MonitorDraft ForHistograms(
        MonitorDraft draft, ContentSurvey content, HistogramData sum, EventChoice choice, string? reference)
    {
        var grid = choice.GridOver(sum.Grid.Y is null ? 1 : 2, axis => axis == 0 ? sum.Grid.X : sum.Grid.Y!);
        sum = Rebinning.To(sum, grid);
        var kind = sum.IsNormalised ? DataKind.Counts : DataKind.Of(sum);
        var isModel = kind == DataKind.Counts && sum.WhyNotCounts() is not null;
        _ = isModel ? sum.ToModel() : (object)kind.DataOf(sum);

        var isReference = reference is not null && content.Histograms == 1 && sum.Values.Span.ContainsAnyExcept(0);
        return draft with
        {
            Kind = kind,
            Grid = grid,
            IsCumulative = content.IsCumulative,
            File = isReference ? (isModel ? "model" : "histogram", reference!) : HistoryFor(content.Histograms, reference),
        };
    }

    private static MonitorDraft ForEvents(MonitorDraft draft, ContentSurvey content, EventChoice choice, string? reference)
    {
        if (content.Events == 0)
        {
            throw new InputException(content.Refusal ?? "it holds no events");
        }

        var window = (long)AxisGuess.Round(Math.Clamp(content.Events / WindowsInSample, 20, 100_000));
        draft = draft with { WindowEntries = window, File = HistoryFor(content.Events / window, reference), Pixels = choice.Pixels };
        if (choice.WeightColumn is { } weight)
        {
            draft = draft with { Kind = DataKind.Weighted, WeightColumn = ColumnGuess.Find(content.Columns, weight).Name };
        }

        if (choice is { Pixels: not null, Columns.Count: 0, SaysGrid: false })
        {
            _ = ColumnGuess.Find(content.Columns, "pixel_id");
            return draft;
        }

        var columns = choice.Columns.Count > 0 ? choice.Columns
            : choice.Pixels is not null ? ["x", "y"]
            : ColumnGuess.Best(Candidates(content, draft.WeightColumn));
        var bins = (int)Math.Clamp(Math.Pow(window / EntriesPerCell, 1.0 / columns.Count), 3, columns.Count == 1 ? 100 : 32);
        Axis Usual(int axis) => choice.Pixels is { } pixels && columns[axis] is "x" or "y"
            ? Axis.Unit(columns[axis] == "x" ? pixels.Width : pixels.Height)
            : InputException.At(columns[axis], () => AxisGuess.For(ColumnGuess.Find(content.Columns, columns[axis]), bins));
        return draft with
        {
            Grid = choice.GridOver(columns.Count, Usual),
            Columns = columns,
            OtherColumns = [.. content.Columns.Select(column => column.Name).Except(columns, StringComparer.OrdinalIgnoreCase)],
        };
    }

    private static (string Kind, string Path)? HistoryFor(long windows, string? sample) =>
        windows is > 1 and < ShortSeries && sample is not null ? ("history", sample) : null;

    // Arrays of different lengths make no events together.
    private static List<ColumnSurvey> Candidates(ContentSurvey content, string? weight)
    {
        var others = content.Columns.Where(column => column.Name != weight).ToList();
        return others.FindAll(column => !column.IsArray) is [_, ..] single ? single : others[..Math.Min(others.Count, 1)];
    }

    private static string Safe(string name)
    {
        var plain = string.Concat(name.Take(64).Select(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '.' ? c : '-'));
        return plain.Trim('-', '.', '_') is { Length: > 0 } safe ? safe : "data";
    }
}
