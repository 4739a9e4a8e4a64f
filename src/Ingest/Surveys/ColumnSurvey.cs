namespace GofStream.Ingest;

/// <summary>The range and a thinned sample of one column of events.</summary>
public sealed class ColumnSurvey
{
    private const int MostKept = 4096;
    private const int MostDrawn = 8192;

    private readonly List<double> kept = [];
    private readonly List<double> drawn = [];
    private readonly Random random = new(1);
    private readonly LowestValues lowest = new();
    private readonly LowestValues lowestNegated = new();
    private long stride = 1;
    private double last;

    internal ColumnSurvey(string name) => Name = name;

    public string Name { get; }

    /// <summary>Whether a row may have more or fewer values than one.</summary>
    public bool IsArray { get; private init; }

    /// <summary>The finite values.</summary>
    public long Count { get; private set; }

    /// <summary>The gaps, NaNs and infinities.</summary>
    public long Missing { get; private set; }

    public double Min { get; private set; } = double.PositiveInfinity;

    public double Max { get; private set; } = double.NegativeInfinity;

    public double Sum { get; private set; }

    public bool IsWhole { get; private set; } = true;

    /// <summary>How often a value is above the one before it.</summary>
    public long Rises { get; private set; }

    /// <summary>How often a value is below the one before it.</summary>
    public long Falls { get; private set; }

    /// <summary>Values spread evenly over the file, in its order.</summary>
    public IReadOnlyList<double> Sample => kept;

    /// <summary>Values drawn at random, which no rhythm in the rows can bias.</summary>
    public IReadOnlyList<double> RandomSample => drawn;

    internal IEnumerable<(double Value, long Count)> Lowest => lowest.Rising;

    internal IEnumerable<(double Value, long Count)> Highest => lowestNegated.Rising.Select(entry => (-entry.Value, entry.Count));

    /// <summary>How often one of the few lowest or highest values came.</summary>
    public long CountOfExtreme(double value) => Lowest.Concat(Highest).FirstOrDefault(entry => entry.Value == value).Count;

    internal static ColumnSurvey Of(TableColumn column, long rows)
    {
        var survey = new ColumnSurvey(column.Name) { IsArray = column.IsArray };
        using var cursor = new ColumnCursor(column);
        for (var row = 0L; row < rows; row++)
        {
            cursor.Advance();
            survey.Add(cursor.Values);
        }

        return survey;
    }

    internal void Add(ReadOnlySpan<double> values)
    {
        foreach (var value in values)
        {
            if (!double.IsFinite(value))
            {
                Missing++;
                continue;
            }

            Rises += Count > 0 && value > last ? 1 : 0;
            Falls += Count > 0 && value < last ? 1 : 0;
            Min = Math.Min(Min, value);
            Max = Math.Max(Max, value);
            last = value;
            Sum += value;
            IsWhole &= double.IsInteger(value);
            lowest.Add(value);
            lowestNegated.Add(-value);
            Draw(value);
            if ((Count++ & (stride - 1)) == 0)
            {
                Keep(value);
            }
        }
    }

    // Reservoir sampling.
    private void Draw(double value)
    {
        if (drawn.Count < MostDrawn)
        {
            drawn.Add(value);
        }
        else if (random.NextDouble() * (Count + 1) is var place && place < MostDrawn)
        {
            drawn[(int)place] = value;
        }
    }

    private void Keep(double value)
    {
        kept.Add(value);
        if (kept.Count == MostKept)
        {
            double[] half = [.. kept.Where((_, i) => i % 2 == 0)];
            kept.Clear();
            kept.AddRange(half);
            stride *= 2;
        }
    }
}
