namespace GofStream.Contracts;

/// <summary>Makes the latest windows the reference.</summary>
public sealed record AdoptReference : OperatorCommand
{
    /// <summary>How many. Left out: all that are kept or, while an alert fires, those since the change began.</summary>
    public int? Windows { get; init; }

    /// <summary>The label value whose reference is meant. Left out: that of the latest window.</summary>
    public string? Label { get; init; }
}

/// <summary>Makes the given data the reference. It needs one of counts, probabilities and points.</summary>
public sealed record UploadReference : OperatorCommand
{
    /// <summary>The label value whose reference is meant. Left out: that of the latest window.</summary>
    public string? Label { get; init; }

    /// <summary>What to call the data, such as the name of their file.</summary>
    public string? Name { get; init; }

    /// <summary>The x axis. Left out: the monitor's.</summary>
    public AxisSpec? X { get; init; }

    /// <summary>The y axis.</summary>
    public AxisSpec? Y { get; init; }

    /// <summary>A histogram, indexed <c>ix * ny + iy</c>.</summary>
    public IReadOnlyList<long>? Counts { get; init; }

    /// <summary>For an efficiency, a profile or a weighted histogram, its sums by their names in a batch, indexed alike.</summary>
    public IReadOnlyDictionary<string, double[]>? Sums { get; init; }

    /// <summary>A model, on any scale, indexed as <see cref="Counts"/> is.</summary>
    public IReadOnlyList<double>? Probabilities { get; init; }

    /// <summary>The variances of <see cref="Probabilities"/>, as a weighted simulation gives them.</summary>
    public IReadOnlyList<double>? Variances { get; init; }

    /// <summary>What fell off the axes, on the scale of the counts or probabilities.</summary>
    public double? Outside { get; init; }

    /// <summary>The same below x, above x, below y and above y.</summary>
    public IReadOnlyList<double>? Flow { get; init; }

    /// <summary>The events that had no value, beside the counts or points.</summary>
    public long? Missing { get; init; }

    /// <summary>For an unbinned monitor, the coordinates of one point after another.</summary>
    public IReadOnlyList<double>? Points { get; init; }
}

/// <summary>Goes back to an earlier reference.</summary>
public sealed record RestoreReference : OperatorCommand
{
    /// <summary>The reference's id. Left out: the one before the one in use.</summary>
    public string? Reference { get; init; }
}
