using GofStream.Stats.Calibration;

namespace GofStream.Stats.Unbinned;

internal static class PointColumns
{
    /// <summary>The statistics are sums of terms near 1, so their rounding errors do not shrink with the result.</summary>
    private const double TieWidth = 1e-11;

    public static Column[] Of(string[] names, double[] observed) =>
    [
        .. names.Zip(observed, (name, value) => double.IsFinite(value)
            ? new Column(name, value, TieWidth * Math.Max(Math.Abs(value), IsBuiltIn(name) ? 1 : 0))
            : throw new RefusalException($"the statistic {name} is {value} on the data; it must be a finite number")),
    ];

    /// <summary>A user's statistic may have units, in which 1 means nothing.</summary>
    private static bool IsBuiltIn(string name) =>
        TwoSampleMethods.Catalog.Names.Contains(name) || FitMethods.Catalog.Names.Contains(name);
}
