namespace GofStream.Ingest;

/// <summary>What one pass over a file finds, in memory that does not grow with the number of its events.</summary>
/// <param name="Format">The format, in words.</param>
/// <param name="Contents">One entry for each source or named histogram.</param>
public sealed record FileSurvey(string Format, IReadOnlyList<ContentSurvey> Contents)
{
    private const int MostContents = 10_000;
    private const int MostCells = 4 * Limits.CellsTogether;

    /// <summary>Looks at the whole file.</summary>
    /// <param name="file">The file.</param>
    /// <param name="columns">The columns to look at in events; null for all that hold numbers.</param>
    /// <param name="isQuiet">Whether to leave the warnings to a later pass.</param>
    /// <param name="takeWhole">Takes each object that is read in one piece, which is then not kept: a file can hold very many.</param>
    public static FileSurvey Of(
        DataFile file, IEnumerable<string>? columns = null, bool isQuiet = false, Action<ContentSurvey>? takeWhole = null)
    {
        var contents = new OrderedDictionary<(string?, string?), ContentSurvey>();
        var formats = new SortedSet<string>(StringComparer.Ordinal);
        var cells = 0L;
        var purpose = columns is null ? ReadPurpose.Survey : ReadPurpose.Sum;
        file.ForEachBatch(() => columns, isQuiet: isQuiet, purpose: purpose, take: (message, batch) =>
        {
            if (batch is null)
            {
                var holds = message.Boundary is { } run
                    ? $"the {(run.IsStart ? "start" : "stop")} of run {Names.Quote(run.Run)}"
                    : "of a schema that is passed over";
                throw new InputException(
                    $"this {message.Format} message is {holds}, and holds no counts or events", Reasons.BadCounts);
            }

            formats.Add(message.Format);
            if (takeWhole is not null && batch is { Object.Parts: null } && (batch.Events is null || batch.Table is not null))
            {
                var whole = new ContentSurvey(batch.Source, batch.Name);
                whole.Add(batch, columns);
                takeWhole(whole);
                return true;
            }

            if (!contents.TryGetValue((batch.Source, batch.Name), out var content))
            {
                content = contents.Count < MostContents
                    ? new ContentSurvey(batch.Source, batch.Name)
                    : throw new InputException($"the file has more than the limit of {MostContents:N0} sources", Reasons.Limit);
                contents.Add((batch.Source, batch.Name), content);
            }

            var before = content.Sum?.Grid.Cells ?? 0;
            content.Add(batch, columns);
            cells += (content.Sum?.Grid.Cells ?? 0) - before;
            return cells <= MostCells;
        });
        if (cells > MostCells)
        {
            throw new InputException(
                $"{file.Name}: its histograms have more than the limit of {MostCells:N0} cells; pick one with file:name",
                Reasons.Limit);
        }

        return new FileSurvey(string.Join(", ", formats) + (file.IsCompressed ? ", gzip" : ""), [.. contents.Values]);
    }

    /// <summary>The columns of a file's first events, or null where it starts with a histogram.</summary>
    public static EventHead? HeadOf(DataFile file)
    {
        EventHead? head = null;
        file.ForEachBatch(() => null, isQuiet: true, take: (_, batch) =>
        {
            head = batch?.Events is { } events ? new EventHead(events.Names, events.Headings ?? events.Names) : null;
            return head?.Columns is [];
        });
        return head;
    }

    /// <summary>The columns of numbers of a file's first events, or null where it starts with a histogram.</summary>
    public static IReadOnlyList<string>? ColumnsOf(DataFile file) => HeadOf(file)?.Columns;
}

/// <summary>What the start of a file of events shows.</summary>
/// <param name="Columns">The columns that hold numbers.</param>
/// <param name="Headings">All columns, with their units.</param>
public sealed record EventHead(IReadOnlyList<string> Columns, IReadOnlyList<string> Headings);
