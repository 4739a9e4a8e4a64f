namespace GofStream.Contracts;

/// <summary>
/// Detector data on its way in: a histogram or some events. It needs one of <see cref="Counts"/>, <see cref="Weights"/> and <see
/// cref="Events"/>.
/// </summary>
public sealed record Batch
{
    /// <summary>What produced the data; monitors choose their input by it.</summary>
    public required string Source { get; init; }

    /// <summary>When the data were taken. Left out: the Kafka timestamp.</summary>
    public DateTimeOffset? Time { get; init; }

    /// <summary>The run. A new one ends any window.</summary>
    public string? Run { get; init; }

    /// <summary>A batch whose id was seen lately is dropped as a producer's retry.</summary>
    public string? Id { get; init; }

    /// <summary>Luminosity, beam charge or live time. Left out: the time covered, in seconds.</summary>
    public double? Exposure { get; init; }

    /// <summary>Labels such as the run type, by which a reference can be chosen.</summary>
    public IReadOnlyDictionary<string, string>? Labels { get; init; }

    /// <summary>The x axis of <see cref="Counts"/>. Left out: the monitor's.</summary>
    public AxisSpec? X { get; init; }

    /// <summary>The y axis of <see cref="Counts"/>. Left out: the monitor's.</summary>
    public AxisSpec? Y { get; init; }

    /// <summary>A histogram, indexed <c>counts[ix][iy]</c>.</summary>
    public IReadOnlyList<IReadOnlyList<long>>? Counts { get; init; }

    /// <summary>For an efficiency, those of the <see cref="Counts"/> that passed.</summary>
    public IReadOnlyList<IReadOnlyList<long>>? Passed { get; init; }

    /// <summary>For a profile, the sum of the values in each cell of <see cref="Counts"/>.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? Sum { get; init; }

    /// <summary>For a profile, the sum of their squares.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? SumOfSquares { get; init; }

    /// <summary>For a weighted histogram, in place of <see cref="Counts"/>: the sum of the weights in each cell.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? Weights { get; init; }

    /// <summary>For a weighted histogram, the sum of the squared weights in each cell.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? Variances { get; init; }

    /// <summary>The entries of the histogram that fell off its axes.</summary>
    public long? Outside { get; init; }

    /// <summary>The entries below the x axis, and those below the y axis. With <see cref="Overflow"/> each side is tested.</summary>
    public IReadOnlyList<long>? Underflow { get; init; }

    /// <summary>The entries above the x axis, and those above the y axis. One that is off both axes counts for x.</summary>
    public IReadOnlyList<long>? Overflow { get; init; }

    /// <summary>The events that had no value to fill the histogram with.</summary>
    public long? Missing { get; init; }

    /// <summary>Events, as columns of equal length by name.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<double>>? Events { get; init; }
}
