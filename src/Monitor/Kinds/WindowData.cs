using GofStream.Stats;

namespace GofStream.Monitor;

/// <summary>What is tested: a closed window, or all of a file. Each kind of data has a type of its own.</summary>
public abstract record WindowData
{
    private protected WindowData()
    {
    }

    /// <summary>All its entries, masked ones too.</summary>
    public abstract long Entries { get; }

    /// <summary>Its picture, where there is nothing to compare it with.</summary>
    public abstract Histogram Draw();

    /// <summary>What is tested in each cell of that picture; null where that is its counts.</summary>
    internal virtual CellValues? DrawValues() => null;
}

/// <summary>Each cell's efficiency, mean or weight; NaN where it has none.</summary>
public sealed record CellValues(string Quantity, ReadOnlyMemory<double> Values);

/// <summary>The picture of some data beside what a reference expects of them.</summary>
public sealed record ComparedMaps(Histogram Observed, ReadOnlyMemory<double> Expected, ReadOnlyMemory<double> Pulls)
{
    /// <summary>What is tested and expected in each cell; null where that is the counts.</summary>
    public CellValues? Values { get; private init; }

    internal static ComparedMaps Of(WindowData data, ReadOnlyMemory<double> expected, ReadOnlyMemory<double> pulls) =>
        new(data.Draw(), expected, pulls) { Values = data.DrawValues() };

    internal static ComparedMaps Of(Histogram observed, Pulls pulls) => new(observed, pulls.Maps.Expected, pulls.Maps.Values);
}
