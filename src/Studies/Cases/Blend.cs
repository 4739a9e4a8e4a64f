using GofStream.Stats;

namespace GofStream.Studies;

/// <summary>A mixture whose samples have a fixed share of their points from the first part, as some of the paper's do.</summary>
internal sealed class Blend(double share, IPointModel first, IPointModel second) : IPointModel
{
    public int Dimensions => first.Dimensions;

    /// <summary>A sample of any model; only a blend's points are not independent.</summary>
    public static Points Sample(IPointModel model, int count, Random random) =>
        model is Blend blend ? blend.Sample(count, random) : Points.Draw(model, count, random);

    public void Draw(Random random, Span<double> point) => (random.NextDouble() < share ? first : second).Draw(random, point);

    private Points Sample(int count, Random random)
    {
        var ofFirst = (int)Math.Round(share * count);
        var values = new double[count * Dimensions];
        for (var i = 0; i < count; i++)
        {
            (i < ofFirst ? first : second).Draw(random, values.AsSpan(i * Dimensions, Dimensions));
        }

        return new Points(Dimensions, values);
    }
}
