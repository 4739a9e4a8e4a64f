using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>Lets bins with names meet by those names, in whatever order they were first filled.</summary>
public static class BinLabels
{
    private const string NewCategories = "New categories are counted as off the axes: ";
    private const int MostNamed = 6;

    /// <summary>Bins of width 1 for some names, each once, in the order in which they first come.</summary>
    public static Axis AxisOf(IEnumerable<string> labels)
    {
        string[] distinct = [.. labels.Distinct()];
        Limits.CheckShape(distinct.Length);
        return Axes.Labelled(Axis.Unit(distinct.Length), distinct, "the labels");
    }

    /// <summary>
    /// Whether the labels say which bin is which: no two are the same, and only bins at the end, which ROOT keeps in reserve, have none.
    /// Other labels are only the ticks of a plot.
    /// </summary>
    public static bool Identify(Axis? axis)
    {
        var named = NamesOf(axis).ToList();
        return named.Count > 0 && named.Distinct().Count() == named.Count && axis!.Labels!.Skip(named.Count).All(label => label == "");
    }

    /// <summary>Whether a grid's cells are categories. All that it does not list are then known to be empty.</summary>
    public static bool Identify(Grid grid) => Identify(grid.X) || Identify(grid.Y);

    /// <summary>The grid, with the names that only another has added at the end of its axes.</summary>
    public static Grid Extend(Grid grid, Grid other)
    {
        static Axis Extended(Axis axis, Axis? other) =>
            Identify(axis) && Identify(other) && NamesOf(other).Except(NamesOf(axis)).Order(StringComparer.Ordinal).ToList() is [_, ..] more
                ? AxisOf(NamesOf(axis).Concat(more))
                : axis;
        var x = Extended(grid.X, other.X);
        var y = grid.Y is null ? null : Extended(grid.Y, other.Y);
        Limits.CheckShape(x.Bins, y?.Bins ?? 1);
        return new Grid(x, y);
    }

    /// <summary>The grid, with the names of another where it has as many bins and no names of its own.</summary>
    public static Grid Adopt(Grid grid, Grid other)
    {
        static Axis Named(Axis axis, Axis? other) =>
            axis.Labels is null && other?.Labels is { } labels && other.Bins == axis.Bins ? axis.WithLabels(labels) : axis;
        return other is { X.Labels: null, Y: null or { Labels: null } }
            ? grid
            : new Grid(Named(grid.X, other.X), grid.Y is null ? null : Named(grid.Y, other.Y));
    }

    /// <summary>The names of some bins in a row, for a person; null where the axis has none for them.</summary>
    public static string? Describe(Axis? axis, int first, int last) => Between(axis, first, last) switch
    {
        null => null,
        { Count: <= MostNamed } names => string.Join(", ", names.Select(name => Names.Shorten(name))),
        var names => $"{Names.Shorten(names[0])} to {Names.Shorten(names[^1])}",
    };

    /// <summary>The names of some bins in a row; null where the axis has none for them.</summary>
    public static IReadOnlyList<string>? Between(Axis? axis, int first, int last) =>
        axis?.Labels?.Take(first..(last + 1)).Where(label => label != "").ToList() is [_, ..] names ? names : null;

    /// <summary>Whether a warning is one of <see cref="WarnOfNew"/>.</summary>
    public static bool IsOfNew(string warning) => warning.StartsWith(NewCategories, StringComparison.Ordinal);

    internal static IEnumerable<string> WarnOfNew(IEnumerable<string> names) =>
        names.Where(name => name != "").Distinct().Order(StringComparer.Ordinal).ToList() is [_, ..] listed
            ? [$"{NewCategories}{Suggestions.List(listed)}."]
            : [];

    /// <summary>The bin of another axis for each bin of one, by name; null where they meet by position.</summary>
    internal static int[]? Map(Axis from, Axis to)
    {
        if (from.Labels is null || to.Labels is null || from.Labels.SequenceEqual(to.Labels) || !Identify(from) || !Identify(to))
        {
            return null;
        }

        bool StaysUnnamed(int bin) => from.Labels[bin] == "" && to.Labels.ElementAtOrDefault(bin) == "";
        return [.. Find(from.Labels, to.Labels).Select((found, bin) => StaysUnnamed(bin) ? bin : found)];
    }

    /// <summary>The place of each label among others; <see cref="ListedAxis.Above"/> for one that is not among them.</summary>
    internal static int[] Find(IEnumerable<string> labels, IReadOnlyList<string> among)
    {
        var places = among.Index().Where(label => label.Item != "").DistinctBy(label => label.Item)
            .ToDictionary(label => label.Item, label => label.Index);
        return [.. labels.Select(label => places.GetValueOrDefault(label, ListedAxis.Above))];
    }

    private static IEnumerable<string> NamesOf(Axis? axis) => (axis?.Labels ?? []).TakeWhile(label => label != "");
}
