using System.Text.Json.Serialization;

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

    /// <summary>The edges of uneven bins, rising. The outer ones may be <c>"-Infinity"</c> and <c>"Infinity"</c>.</summary>
    [JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
    public IReadOnlyList<double>? Edges { get; init; }

    /// <summary>The name of each bin. Bins with names meet by name; names alone give bins of width 1.</summary>
    public IReadOnlyList<string>? Labels { get; init; }
}
