using GofStream.Stats;

namespace GofStream.Studies;

/// <summary>A family that is fitted to points by the paper's estimator, which is not always the maximum of the likelihood.</summary>
/// <param name="family">Its fitted parameters start at their true values.</param>
/// <param name="estimate">One value for each fitted parameter, in the family's order.</param>
internal sealed class EstimatedModel(Model family, Func<Points, double[]> estimate) : IPointModel
{
    public Model Family => family;

    public int Dimensions => family.Dimensions;

    public void Draw(Random random, Span<double> point) => family.Draw(random, point);

    public double Density(ReadOnlySpan<double> point) => family.Density(point);

    public double Cdf(ReadOnlySpan<double> point) => family.Cdf(point);

    public IPointModel Fit(Points data)
    {
        var estimates = new Queue<double>(estimate(data));
        return family.With([.. family.Slots.Select(slot => slot.IsFitted ? estimates.Dequeue() : slot.Value)]);
    }
}
