namespace GofStream.Stats.Models;

/// <summary>The values that a parameter may take, and a map onto the whole real line on which a fit moves freely.</summary>
/// <param name="Min">The lower end.</param>
/// <param name="Max">The upper end. Finite only with a finite lower end.</param>
/// <param name="IsClosed">Whether a fixed value may lie on the lower end.</param>
/// <param name="IsEdge">
/// Whether the parameter is an end of the support, where the likelihood of points has no slope to follow.
/// </param>
internal sealed record Domain(double Min, double Max, bool IsClosed = false, bool IsEdge = false)
{
    public static Domain Real { get; } = new(double.NegativeInfinity, double.PositiveInfinity);

    public static Domain Edge { get; } = Real with { IsEdge = true };

    public static Domain Positive { get; } = new(0, double.PositiveInfinity);

    public static Domain Weight { get; } = Positive with { IsClosed = true };

    public static Domain Correlation { get; } = new(-1, 1);

    public bool IsBounded => double.IsFinite(Min);

    /// <summary>A value to hold until the data suggest one.</summary>
    public double Typical => FromLine(0);

    public bool Contains(double value) => (value > Min || (IsClosed && value == Min)) && value < Max;

    public double ToLine(double value) =>
        !IsBounded ? value
        : double.IsFinite(Max) ? Math.Atanh((2 * (value - Min) / (Max - Min)) - 1)
        : Math.Log(Math.Max(value - Min, 1e-300));

    public double FromLine(double position) =>
        !IsBounded ? position
        : double.IsFinite(Max) ? Min + ((Max - Min) * (Math.Tanh(Math.Clamp(position, -12, 12)) + 1) / 2)
        : Min + Math.Exp(Math.Clamp(position, -300, 300));

    public override string ToString() =>
        !IsBounded ? "a finite number"
        : double.IsFinite(Max) ? $"between {Min} and {Max}"
        : IsClosed ? $"{Min} or more"
        : $"above {Min}";
}
