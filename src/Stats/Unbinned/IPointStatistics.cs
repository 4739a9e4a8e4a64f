namespace GofStream.Stats;

/// <summary>A goodness-of-fit statistic of your own on points.</summary>
public interface IPointFitStatistic : IStatistic
{
    /// <summary>
    /// Called for the data and for every replicate, each with the model fitted to it, from several threads at once.
    /// </summary>
    double Compute(Points data, IPointModel model);
}

/// <summary>A two-sample statistic of your own on points. It also serves hybrid tests.</summary>
public interface IPointTwoSampleStatistic : IStatistic
{
    /// <summary>
    /// Called for the data and for every permutation, from several threads at once. The points come in random order.
    /// </summary>
    double Compute(Points data, Points reference);
}
