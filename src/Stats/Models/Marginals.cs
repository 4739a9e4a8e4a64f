namespace GofStream.Stats.Models;

/// <summary>The distribution of one coordinate of a model, from its joint distribution function.</summary>
internal static class Marginals
{
    private const double Far = 1e150;
    private const int MostNewtonSteps = 30;

    /// <summary>After a step that mends this little of the share, Newton's method has nothing left to mend.</summary>
    private const double LastGap = 1e-8;

    public static double Cdf(IPointModel model, int coordinate, double value)
    {
        Span<double> point = stackalloc double[model.Dimensions];
        point.Fill(double.PositiveInfinity);
        point[coordinate] = value;
        return model.Cdf(point);
    }

    /// <summary>Bisects over the order of all doubles, which needs no bracket or scale and ends within 64 steps.</summary>
    public static double Quantile(IPointModel model, int coordinate, double share)
    {
        static double ValueAt(long rank) => Math.CopySign(BitConverter.Int64BitsToDouble(Math.Abs(rank)), rank);

        var high = BitConverter.DoubleToInt64Bits(Far);
        var low = -high;
        while (low + 1 < high)
        {
            var middle = (low & high) + ((low ^ high) >> 1);
            (low, high) = Cdf(model, coordinate, ValueAt(middle)) < share ? (middle, high) : (low, middle);
        }

        return ValueAt(high);
    }

    /// <summary>
    /// The quantile of a model of one dimension by Newton's method, kept inside a shrinking bracket. It takes a handful of steps
    /// from the median, and bisection takes over where it stalls, as in a gap or a far tail.
    /// </summary>
    public static double QuantileFrom(double start, Model model, double share)
    {
        var low = -Far;
        var high = Far;
        var value = start;
        for (var step = 0; step < MostNewtonSteps; step++)
        {
            var gap = model.Cdf([value]) - share;
            var next = value - (gap / model.Density([value]));
            if (Math.Abs(gap) <= LastGap * Math.Min(share, 1 - share))
            {
                return next > low && next < high && model.Density([next]) > 0 ? next : value;
            }

            (low, high) = gap < 0 ? (value, high) : (low, value);
            value = next > low && next < high ? next : (low + high) / 2;
        }

        return Quantile(model, 0, share);
    }
}
