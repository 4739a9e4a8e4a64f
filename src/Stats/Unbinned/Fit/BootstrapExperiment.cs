using GofStream.Stats.Calibration;

namespace GofStream.Stats.Unbinned;

/// <summary>
/// Points against a model: each replicate is drawn from the model as fitted to the data, and is then fitted itself.
/// </summary>
/// <param name="data">The points under test.</param>
/// <param name="family">The model as it was given.</param>
/// <param name="fitted">The model as fitted to the data.</param>
/// <param name="names">The methods.</param>
/// <param name="statistics">Their values for a sample and the model fitted to it.</param>
/// <param name="setUp">The randomness for the data's own statistics.</param>
/// <param name="meanSize">The mean of the replicates' Poisson sizes, 1 or more; null where they have the data's size.</param>
internal sealed class BootstrapExperiment(
    Points data,
    IPointModel family,
    IPointModel fitted,
    string[] names,
    Func<Points, IPointModel, SeededRandom, double[]> statistics,
    SeededRandom setUp,
    double? meanSize) : IExperiment, IReplicator
{
    public IReadOnlyList<Column> Columns { get; } = PointColumns.Of(names, statistics(data, fitted, setUp));

    public int BlockSize => 1;

    /// <summary>A replicate keeps no working memory, so all threads share this object.</summary>
    public IReplicator NewReplicator() => this;

    public void Fill(SeededRandom random, Span<double> values)
    {
        // Empty data are never tested, so neither is an empty replicate.
        var size = meanSize is null ? data.Count : 0;
        while (size == 0)
        {
            size = (int)Draw.Poisson(random, meanSize!.Value);
        }

        var points = Points.Draw(fitted, size, random);
        statistics(points, family.Fit(points), random).CopyTo(values);
    }

    public void Dispose()
    {
        // Nothing is rented.
    }
}
