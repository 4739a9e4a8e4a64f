namespace GofStream.Ingest;

/// <summary>What the first rows of a table show of one column.</summary>
internal sealed class SampledColumn
{
    // Coordinates are often printed with few digits.
    private const double Slack = 0.05;

    public SampledColumn(int index, string heading, string[] fields, NumberSpelling spelling)
    {
        Index = index;
        Heading = heading;
        Fields = fields;
        Values = Array.ConvertAll(fields, field => spelling.TryParse(field, out var value) ? value : double.NaN);
        Finite = Array.FindAll(Values, double.IsFinite);
        var written = Array.FindAll(fields, field => !NumberSpelling.IsGap(field));
        IsNumeric = 2 * written.Count(field => spelling.TryParse(field, out _)) > written.Length;
    }

    public int Index { get; }

    public string Heading { get; }

    public string[] Fields { get; }

    /// <summary>NaN where a field is not a number.</summary>
    public double[] Values { get; }

    public double[] Finite { get; }

    /// <summary>Whether most of its fields, leaving gaps aside, are numbers.</summary>
    public bool IsNumeric { get; }

    public ColumnRole Role => field ??= ColumnRole.Of(Heading);

    public int Distinct => Fields.Distinct().Count();

    public bool HoldsCounts => IsNumeric && Finite.All(Counts.IsCount);

    public bool IsRising => Finite.Zip(Finite.Skip(1)).All(pair => pair.First < pair.Second);

    /// <summary>Whether its values lie at even steps, of which not many are left out.</summary>
    public bool IsOnLattice => StepsOf([.. Finite.Distinct().Order()]) <= (4 * Distinct) + 4;

    /// <summary>Whether each value is one even step on from the last.</summary>
    public static bool IsProgression(double[] values) =>
        values.Length > 1 && values.All(double.IsFinite) && (values[^1] - values[0]) / (values.Length - 1) is not 0 and var step
        && values.Index().All(value => Math.Abs(value.Item - values[0] - (value.Index * step)) <= Slack * Math.Abs(step));

    /// <summary>Whether the values only number the rows or columns, as pandas does from 0 and R from 1.</summary>
    public static bool IsNumbering(double[] values) =>
        values is [0 or 1, ..] && values.Index().All(value => value.Item == values[0] + value.Index);

    private static double StepsOf(double[] sorted) => sorted.Length < 2 ? 0 : ListedPoints.EvenSteps(sorted) ?? double.PositiveInfinity;
}
