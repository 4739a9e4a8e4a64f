using GofStream.Stats;
using static GofStream.Studies.Shapes;

namespace GofStream.Studies;

/// <summary>
/// Where a decay into three bodies can fall, with x = m₁₂² and y = m₂₃². The paper does not say exactly where its bands lie,
/// so the cases built on this only resemble its own.
/// </summary>
internal sealed class DalitzRegion(double parent, double m1, double m2, double m3)
{
    private const double BandWidth = 0.04;

    private readonly double left = Math.Pow(m1 + m2, 2);
    private readonly double right = Math.Pow(parent - m3, 2);
    private readonly double bottom = Math.Pow(m2 + m3, 2);
    private readonly double top = Math.Pow(parent - m1, 2);

    public IPointModel Flat => Inside(Box(0, 1, bottom, top));

    /// <summary>A share of the points lies within 0.05 in y of the falling diagonal of the bounding box.</summary>
    public IPointModel WithDiagonal(double share) =>
        Mix(share, Inside(Mapped(Square, (t, u) => (X(t), double.Lerp(top, bottom, t) + (0.1 * (u - 0.5))))), Flat);

    /// <summary>
    /// A share of the points lies in each of three bands: at the left end, low in the left half, and low on the right.
    /// </summary>
    public IPointModel WithBands(double share)
    {
        IPointModel[] parts = [Inside(Box(0, BandWidth, bottom, top)), LowBand(0, 0.5), LowBand(0.6, 1), Flat];
        return Drawn(random => One(parts[Math.Min((int)(random.NextDouble() / share), 3)], random));
    }

    /// <summary>
    /// A band a tenth of the box's height above the lowest point that the region has over these shares of its width.
    /// </summary>
    private IPointModel LowBand(double from, double to)
    {
        var lowest = Enumerable.Range(1, 99).Min(step => LimitsAt(X(double.Lerp(from, to, step / 100.0))).Low);
        var low = lowest + (0.1 * (top - bottom));
        return Inside(Box(from, to, low, low + (BandWidth * (top - bottom))));
    }

    private double X(double share) => double.Lerp(left, right, share);

    private Model Box(double from, double to, double low, double high) =>
        Model.Product(Model.Uniform(X(from), X(to)), Model.Uniform(low, high));

    private IPointModel Inside(IPointModel model) =>
        Thinned(model, (x, y) => LimitsAt(x) is var (low, high) && y >= low && y <= high ? 1 : 0);

    /// <summary>From the energies and momenta of bodies 2 and 3 in the rest frame of 1 and 2.</summary>
    private (double Low, double High) LimitsAt(double x)
    {
        var e2 = (x - (m1 * m1) + (m2 * m2)) / (2 * Math.Sqrt(x));
        var e3 = ((parent * parent) - x - (m3 * m3)) / (2 * Math.Sqrt(x));
        var p2 = Math.Sqrt((e2 * e2) - (m2 * m2));
        var p3 = Math.Sqrt((e3 * e3) - (m3 * m3));
        var middle = (m2 * m2) + (m3 * m3) + (2 * e2 * e3);
        return (middle - (2 * p2 * p3), middle + (2 * p2 * p3));
    }
}
