using GofStream.Ingest;
using GofStream.Stats;

namespace GofStream.Cli.Testing;

/// <summary>The files of events in a test: which of their columns are tested, and what a reader should know of those.</summary>
internal sealed class EventFiles
{
    // As a share of a bin.
    private const double NoticeableStep = 0.01;

    private readonly EventHead[] heads;
    private readonly EventChoice choice;
    private readonly Dictionary<string, PooledColumn> pooled = [];
    private List<(DataFile File, ColumnSurvey Column)>? surveyed;

    /// <param name="files">The data first.</param>
    /// <param name="heads">One for each file.</param>
    /// <param name="choice">What the user said of columns.</param>
    /// <param name="most">The most columns that are all tested without being named.</param>
    public EventFiles(DataFile[] files, EventHead[] heads, EventChoice choice, int most)
    {
        Files = files;
        this.heads = heads;
        this.choice = choice;
        Columns = files.Length == 0 ? [] : ChooseColumns(most);
    }

    public DataFile[] Files { get; }

    public IReadOnlyList<string> Columns { get; }

    /// <summary>A column's name, with the unit that any of the files gives it.</summary>
    public string TitleOf(string column) => TitlesOf(column).FirstOrDefault(title => title.Heading.Unit is not null).Text ?? column;

    /// <summary>A file's binned events, with the units on their axes.</summary>
    public HistogramData Titled(HistogramData histogram) =>
        histogram with { XLabel = TitleOf(Columns[0]), YLabel = Columns.Count > 1 ? TitleOf(Columns[1]) : null };

    /// <summary>The weights that were asked for. Of two files one may lack them, as data do beside a simulation.</summary>
    public string? WeightColumnOf(DataFile file)
    {
        bool Has(EventHead head) => choice.WeightColumn is { } name && ColumnNames.Find(head.Columns, name) >= 0;
        if (choice.WeightColumn is null || Has(heads[Array.IndexOf(Files, file)]) || !heads.Any(Has))
        {
            return choice.WeightColumn;
        }

        file.Warn($"it has no column {Names.Quote(choice.WeightColumn)}, so each of its events counts once");
        return null;
    }

    /// <summary>A column of all the files together. The first call reads them.</summary>
    public PooledColumn Pooled(string name)
    {
        var stored = Columns.Where(column => choice.Pixels is null || column is not ("x" or "y")).ToList();
        surveyed ??=
        [
            .. from file in Files
               from content in FileSurvey.Of(file, stored, isQuiet: true).Contents
               from column in content.Columns
               select (file, column),
        ];
        return pooled[name] = new PooledColumn([.. surveyed.Select(part => part.Column).Where(column => column.Name == name)]);
    }

    /// <summary>Where the edges that the user chose cut through rounded values, which a continuous model takes for a difference.</summary>
    /// <param name="grid">The bins.</param>
    /// <param name="isFlat">Whether the model minds only how many possible values each bin has.</param>
    public IEnumerable<string> NoteRounding(Grid grid, bool isFlat)
    {
        foreach (var (index, name) in Columns.Index().Where(column => choice.Pixels is null && choice.RangeOf(column.Index) is not null))
        {
            var axis = index == 0 ? grid.X : grid.Y!;
            if (Pooled(name) is not { Step: { } step } column || step * axis.Bins < NoticeableStep * (axis.Max - axis.Min))
            {
                continue;
            }

            var origin = isFlat ? axis.Min : column.Min + (step / 2);
            if (axis.Edges.ToArray().Any(edge => Math.Abs(Math.IEEERemainder(edge - origin, step)) > NoticeableStep * step))
            {
                yield return $"{name} is rounded to steps of {Figures.Number(step)}, which these bins do not allow for; put their edges "
                    + "half way between two possible values, or leave out --range.";
            }
        }
    }

    /// <summary>Units that differ, and the sentinels of the columns that were pooled.</summary>
    public IEnumerable<string> Notes()
    {
        foreach (var column in Columns)
        {
            if (TitlesOf(column) is [var first, var second] && first.Heading.HasOtherUnitThan(second.Heading))
            {
                yield return "The units differ, and were not converted: "
                    + $"{first.Text} in {Files[0].Name}, {second.Text} in {Files[1].Name}.";
            }
        }

        foreach (var (name, column) in pooled)
        {
            foreach (var sentinel in column.Below.Concat(column.Above))
            {
                var counts = surveyed!.Where(part => part.Column.Name == name).Select(
                    part => $"{Figures.Count(part.Column.CountOfExtreme(sentinel), "event", "events")} of {part.File.Name}");
                yield return $"{name} is {Figures.Number(sentinel)} in {string.Join(" and ", counts)}. That looks like a sentinel for "
                    + "no value.";
            }
        }
    }

    private List<(string Text, ColumnTitle Heading)> TitlesOf(string column) =>
    [
        .. from head in heads
           let index = ColumnNames.Find(head.Headings, column)
           where index >= 0
           select (head.Headings[index], ColumnTitle.Parse(head.Headings[index])),
    ];

    // Those that the user named; or else all of them where there are few enough to leave no doubt, or x and y.
    private IReadOnlyList<string> ChooseColumns(int most)
    {
        if (choice.Columns.Count > 0 || choice.Pixels is not null)
        {
            return choice.Columns.Count > 0 ? choice.Columns : ["x", "y"];
        }

        // A column that has lost all its values is the one to test most of all.
        var lost = heads[^1].Columns
            .Where(name => ColumnNames.Find(heads[0].Columns, name) < 0 && ColumnNames.Find(heads[0].Headings, name) >= 0);
        var available = heads[0].Columns.Concat(lost).Where(name => !ColumnNames.IsWeight(name) && name != choice.WeightColumn).ToList();
        if (!available.TrueForAll(ColumnNames.IsCounter))
        {
            available.RemoveAll(ColumnNames.IsCounter);
        }

        if (available.Count > 0 && available.Count <= most)
        {
            return available;
        }

        return ColumnNames.Find(available, "x") >= 0 && ColumnNames.Find(available, "y") >= 0
            ? ["x", "y"]
            : throw new InputException(
                $"{Files[0].Name}: say which columns to test, as in --columns {string.Join(',', available.Take(2))}; it has "
                + $"{Suggestions.List(available)}. If its rows are not events, pass --layout matrix, cells or series");
    }
}
