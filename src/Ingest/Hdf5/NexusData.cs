using GofStream.Stats;
using PureHDF;

namespace GofStream.Ingest;

/// <summary>The plot of an NXdata or NXmonitor group, by NeXus's rules for finding it, the present ones and those before 2014.</summary>
internal static class NexusData
{
    public const string InAnotherFile = "it is stored in another file; name that one";

    public static string? SignalOf(Hdf5Group group) =>
        group.Source.Text("signal")
        ?? group.Datasets.Values.FirstOrDefault(dataset => NumberOf(dataset, "signal") == 1)?.Name
        ?? group.Find("data")?.Name;

    public static HistogramData Read(Hdf5Group group, string name)
    {
        var signal = group.Find(name)
            ?? throw new InputException(group.Elsewhere.Contains(name) ? InAnotherFile : $"its signal {Names.Quote(name)} is missing");

        // Frames and periods often add a dimension of length 1.
        var stored = signal.Shape();
        int[] kept = [.. Enumerable.Range(0, stored.Length).Where(dimension => stored.Length <= 2 || stored[dimension] != 1)];
        var shape = Array.ConvertAll(kept, dimension => stored[dimension]);
        Limits.CheckShape(shape);
        var coordinates = Array.ConvertAll(kept, dimension => CoordinatesOf(group, signal, dimension));
        var axes = coordinates.Zip(shape, AxisOf).ToList();
        var values = signal.ReadNumbers();
        return BlankCells.Masked(Axes.Around(values, shape, axes[0], axes.ElementAtOrDefault(1)) with
        {
            Variances = VariancesOf(group.Find($"{name}_errors") ?? group.Find("errors"), values),
            Ceiling = signal.Type.AsNumberType()!.Ceiling,
            XLabel = LabelOf(coordinates[0]),
            YLabel = LabelOf(coordinates.ElementAtOrDefault(1)),
        });
    }

    private static string? LabelOf(IH5Dataset? coordinates) => coordinates is null ? null : Names.Shorten(coordinates.Name);

    // Older files write numbers in attributes as text.
    private static double? NumberOf(IH5Dataset dataset, string attribute) =>
        dataset.Numbers(attribute) is [var number] ? number : int.TryParse(dataset.Text(attribute), out var parsed) ? parsed : null;

    private static IH5Dataset? CoordinatesOf(Hdf5Group group, IH5Dataset signal, int dimension)
    {
        var listed = group.Source.Texts("axes") is [_, ..] own ? own : signal.Texts("axes");
        var names = listed.SelectMany(list => list.Trim('[', ']').Split([':', ','], StringSplitOptions.TrimEntries)).ToList();
        var length = signal.Shape()[dimension];
        bool Fits(IH5Dataset? dataset) =>
            dataset is not null && dataset.HoldsNumbers() && dataset.Shape() is [var count] && count - length is 0 or 1;
        double DimensionOf(string name, int place) => group.Source.Numbers($"{name}_indices") is [var index] ? index : place;
        return names.Count > 0
            ? names.Where((name, place) => DimensionOf(name, place) == dimension).Select(group.Find).FirstOrDefault(Fits)
            : group.Datasets.Values.Where(dataset => dataset != signal && NumberOf(dataset, "axis") is not null && Fits(dataset))
                .OrderBy(dataset => NumberOf(dataset, "axis") != dimension + 1)
                .ThenBy(dataset => NumberOf(dataset, "primary") != 1)
                .FirstOrDefault();
    }

    /// <summary>Null where the coordinates do not rise, as the numbers of detectors may not.</summary>
    private static Axis? AxisOf(IH5Dataset? coordinates, long bins)
    {
        var given = coordinates?.ReadNumbers() ?? [];
        if (given.Length < 2 || !given.All(double.IsFinite) || given.Zip(given.Skip(1)).Any(pair => pair.Second <= pair.First))
        {
            return null;
        }

        double[] edges = given.Length > bins
            ? given
            : [
                (1.5 * given[0]) - (0.5 * given[1]),
                .. given.Zip(given.Skip(1), (low, high) => (low + high) / 2),
                (1.5 * given[^1]) - (0.5 * given[^2]),
            ];
        return Axes.FromEdges(edges, Names.Quote(coordinates!.Name));
    }

    // Counts keep their own noise, whatever errors are written beside them. Other values can be tested only with their errors.
    private static double[] VariancesOf(IH5Dataset? errors, double[] values)
    {
        if (errors is null || values.All(value => Counts.IsCount(value) || double.IsNaN(value)))
        {
            return [];
        }

        var deviations = errors.ReadNumbers();
        return deviations.Length == values.Length ? [.. deviations.Zip(
            values, (error, value) => double.IsNaN(value) ? 0 : error * error)] : [];
    }
}
