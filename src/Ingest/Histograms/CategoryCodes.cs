using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>Categories that are named by numbers, such as particle codes. A value belongs to the bin of that name.</summary>
internal sealed class CategoryCodes
{
    private readonly Dictionary<double, int> bins;

    private CategoryCodes(Dictionary<double, int> bins) => this.bins = bins;

    /// <summary>Null for any other axis, and for labels that only count the bins.</summary>
    public static CategoryCodes? Of(Axis? axis)
    {
        if (axis?.Labels is not { } labels || axis.Min != 0 || axis.Max != axis.Bins)
        {
            return null;
        }

        double[] codes = [.. labels.Select(label => NumberSpelling.Point.TryParse(label, out var code) ? code : double.NaN)];
        return codes.All(double.IsInteger) && codes.Distinct().Count() == codes.Length && !SampledColumn.IsNumbering(codes)
            ? new CategoryCodes(codes.Index().ToDictionary(code => code.Item, code => code.Index))
            : null;
    }

    /// <summary>The bin of a value; <see cref="ListedAxis.Above"/> where no category has that code.</summary>
    public int BinOf(double value) => bins.GetValueOrDefault(value, ListedAxis.Above);

    /// <summary>The values as coordinates on the axis.</summary>
    public double[] Place(ReadOnlySpan<double> values) => Array.ConvertAll(values.ToArray(), value => value switch
    {
        double.NaN => value,
        _ => BinOf(value) is >= 0 and var bin ? bin : double.PositiveInfinity,
    });
}
