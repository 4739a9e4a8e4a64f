namespace GofStream.Stats;

/// <summary>A parameter of a <see cref="Model"/>: a number, or one that is fitted to the data.</summary>
public readonly record struct Parameter
{
    private Parameter(double? value, bool isFitted)
    {
        Value = value;
        IsFitted = isFitted;
    }

    /// <summary>A parameter that is fitted, starting from an estimate made from the data.</summary>
    public static Parameter Fit { get; } = new(null, isFitted: true);

    /// <summary>The fixed value, or where the fit starts; null where the data choose the start.</summary>
    public double? Value { get; }

    /// <summary>Whether the value is fitted to the data, and again in every replicate.</summary>
    public bool IsFitted { get; }

    /// <summary>A fixed parameter.</summary>
    public static implicit operator Parameter(double value) => new(value, isFitted: false);

    /// <summary>A parameter that is fitted, starting from a value.</summary>
    public static Parameter FitFrom(double start) => new(start, isFitted: true);

    /// <inheritdoc/>
    public override string ToString() =>
        FormattableString.Invariant($"{(IsFitted ? Value is null ? "fit" : "fit from " : "")}{Value}");
}
