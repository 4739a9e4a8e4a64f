using GofStream.Stats.Models;

namespace GofStream.Stats.Tests.Unbinned;

/// <summary>A change of standard normal points. At size 1 it is about as large as 5,000 + 5,000 points can show.</summary>
/// <param name="Name">What changes.</param>
/// <param name="Dimensions">The coordinates of a point.</param>
/// <param name="Apply">Changes one point, given a size that is 0 for good data.</param>
internal sealed record PointFault(string Name, int Dimensions, Action<double[], double, Random> Apply)
{
    public static PointFault[] All { get; } =
    [
        new("Shift of one coordinate", 1, (point, size, _) => point[0] += 0.055 * size),
        new("Shift of one coordinate", 2, (point, size, _) => point[0] += 0.06 * size),
        new("Correlation of two", 2, (point, size, _) => Correlate(point, 0.07 * size)),
        new("Hot spot", 2, (point, size, random) => Gather(point, 0.018 * size, 0.1, random)),
        new("Shift of one coordinate", 3, (point, size, _) => point[0] += 0.065 * size),
        new("Width of one coordinate", 3, (point, size, _) => point[0] *= 1 + (0.05 * size)),
        new("Correlation of two", 3, (point, size, _) => Correlate(point, 0.07 * size)),
        new("Hot spot", 3, (point, size, random) => Gather(point, 0.017 * size, 0.1, random)),
        new("Dead patch in two coordinates", 3, Avoid),
        new("Dependence of three, with no pair dependent", 3, (point, size, random) =>
            point[2] = random.NextDouble() < 0.21 * size ? Math.CopySign(point[2], point[0] * point[1]) : point[2]),
        new("Thickness of a curved sheet", 3, (point, size, _) =>
            point[2] = Math.Sin(2 * point[0]) + Math.Sin(2 * point[1]) + (0.08 * (1 + (0.6 * size)) * point[2])),
        new("Shift of all coordinates", 10, (point, size, _) => Change(point, value => value + (0.025 * size))),
        new("Width of all coordinates", 10, (point, size, _) => Change(point, value => value * (1 + (0.013 * size)))),
        new("Correlation of two", 10, (point, size, _) => Correlate(point, 0.11 * size)),
        new("Hot spot", 10, (point, size, random) => Gather(point, 0.023 * size, 0.5, random)),
    ];

    public Points Draw(int count, double size, Random random) => Points.FromRows([.. Enumerable.Range(0, count).Select(_ =>
    {
        var point = new double[Dimensions];
        Change(point, _ => Variates.Normal(random));
        Apply(point, size, random);
        return point;
    })]);

    private static void Change(double[] point, Converter<double, double> change) => Array.ConvertAll(point, change).CopyTo(point, 0);

    private static void Correlate(double[] point, double correlation) =>
        point[1] = (correlation * point[0]) + (Math.Sqrt(1 - (correlation * correlation)) * point[1]);

    private static void Gather(double[] point, double share, double width, Random random)
    {
        if (random.NextDouble() < share)
        {
            Change(point, value => 0.5 + (width * value));
        }
    }

    private static void Avoid(double[] point, double size, Random random)
    {
        while (Math.Max(Math.Abs(point[0] - 0.4), Math.Abs(point[1] + 0.7)) < 0.15 * Math.Sqrt(size))
        {
            Change(point, _ => Variates.Normal(random));
        }
    }
}
