namespace GofStream.Stats.Models;

/// <summary>The distribution of one coordinate of a model, from its joint distribution function.</summary>
internal static class Marginals
{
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

        var high = BitConverter.DoubleToInt64Bits(1e150);
        var low = -high;
        while (low + 1 < high)
        {
            var middle = (low & high) + ((low ^ high) >> 1);
            (low, high) = Cdf(model, coordinate, ValueAt(middle)) < share ? (middle, high) : (low, middle);
        }

        return ValueAt(high);
    }
}
