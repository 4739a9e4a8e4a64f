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
    internal abstract Histogram Draw();
}

/// <summary>The picture of some data beside what a reference expects of them.</summary>
public sealed record ComparedMaps(Histogram Observed, ReadOnlyMemory<double> Expected, ReadOnlyMemory<double> Pulls)
{
    internal static ComparedMaps Of(Histogram observed, Pulls pulls) => new(observed, pulls.Expected.ToArray(), pulls.Values.ToArray());
}
