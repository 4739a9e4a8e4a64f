namespace GofStream.Stats.Unbinned;

/// <summary>
/// RK: after Rosenblatt's transform, max |√(K(r)/π) − r| over r = 0.05, 0.06, …, 0.25. K(r) is the mean share of the points
/// within r of a centre, over the centres that are at least r from the border.
/// </summary>
/// <remarks>Source: Rolke, <i>Power Studies</i>, "Ripley's K test (RK)".</remarks>
internal static class RipleyK
{
    private const double Step = 0.01;
    private const int FirstRadius = 5;
    private const int LastRadius = 25;

    public static void Compute(FitSample sample, Span<double> values)
    {
        double[] u = [.. sample.Rosenblatt.Columns[0]], v = [.. sample.Rosenblatt.Columns[1]];
        Array.Sort(u, v);
        Span<long> pairs = stackalloc long[LastRadius + 1];
        Span<int> centres = stackalloc int[LastRadius + 1];
        Span<int> rings = stackalloc int[LastRadius + 2];
        for (var i = 0; i < u.Length; i++)
        {
            var reach = Math.Min((int)(Math.Min(Math.Min(u[i], 1 - u[i]), Math.Min(v[i], 1 - v[i])) / Step), LastRadius);
            if (reach < FirstRadius)
            {
                continue;
            }

            CountRings(u, v, i, reach * Step, rings);
            for (int radius = 0, within = -1; radius <= reach; radius++)
            {
                pairs[radius] += within += rings[radius];
                centres[radius]++;
            }
        }

        values[0] = 0;
        for (var radius = FirstRadius; radius <= LastRadius; radius++)
        {
            var k = centres[radius] == 0 ? 0 : pairs[radius] / ((double)centres[radius] * u.Length);
            values[0] = Math.Max(values[0], Math.Abs(Math.Sqrt(k / Math.PI) - (radius * Step)));
        }
    }

    /// <summary>
    /// Counts points, the centre too, by the first radius that holds them. Those within reach lie side by side in u.
    /// </summary>
    private static void CountRings(double[] u, double[] v, int centre, double reach, Span<int> rings)
    {
        rings.Clear();
        var first = Array.BinarySearch(u, u[centre] - reach - 1e-12);
        for (var j = first < 0 ? ~first : first; j < u.Length && u[j] <= u[centre] + reach + 1e-12; j++)
        {
            var du = u[j] - u[centre];
            var dv = v[j] - v[centre];
            rings[(int)double.MinNative(Math.Ceiling(Math.Sqrt((du * du) + (dv * dv)) * (1 / Step)), LastRadius + 1)]++;
        }
    }
}
