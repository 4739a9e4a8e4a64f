namespace GofStream.Contracts;

/// <summary>An axis in a message: either <see cref="Bins"/>, <see cref="Min"/> and <see cref="Max"/>, or <see cref="Edges"/>.</summary>
public sealed record AxisSpec
{
    /// <summary>The number of equal bins.</summary>
    public int? Bins { get; init; }

    /// <summary>The lower edge of the first bin.</summary>
    public double? Min { get; init; }

    /// <summary>The upper edge of the last bin.</summary>
    public double? Max { get; init; }

    /// <summary>The edges of uneven bins, rising.</summary>
    public IReadOnlyList<double>? Edges { get; init; }
}
