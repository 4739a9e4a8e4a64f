namespace GofStream.Stats.Kernels;

/// <summary>Reductions in index order. The rounding of a vector's would depend on the hardware, and results with it.</summary>
internal static class InOrder
{
    public static double Sum(ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        foreach (var value in values)
        {
            sum += value;
        }

        return sum;
    }

    public static double Sum(ReadOnlySpan<float> values)
    {
        var sum = 0.0;
        foreach (var value in values)
        {
            sum += value;
        }

        return sum;
    }
}
