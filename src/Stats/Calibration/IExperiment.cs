namespace GofStream.Stats.Calibration;

/// <summary>Data, a null hypothesis and some statistics: all that <see cref="MonteCarlo"/> needs to find p-values.</summary>
internal interface IExperiment
{
    /// <summary>The statistics of the data. Large values are extreme.</summary>
    IReadOnlyList<Column> Columns { get; }

    /// <summary>How many replicates one call of <see cref="IReplicator.Fill"/> draws.</summary>
    int BlockSize { get; }

    /// <summary>The most threads whose working memory is affordable.</summary>
    int MaxThreads => int.MaxValue;

    /// <summary>Working memory for one thread.</summary>
    IReplicator NewReplicator();
}

/// <summary>Draws replicates under the null hypothesis. Not thread-safe.</summary>
internal interface IReplicator : IDisposable
{
    /// <summary>Writes a block's statistics to <c>values[column * BlockSize + replicate]</c>, using no other randomness.</summary>
    void Fill(SeededRandom random, Span<double> values);
}

/// <summary>One statistic of the data. Columns of one method share a p-value, and the first is the one reported.</summary>
/// <param name="Method">The method's name.</param>
/// <param name="Observed">The value for the data, from the same code as the replicates'.</param>
/// <param name="TieWidth">Values this close to each other are equal but for rounding.</param>
/// <param name="Weight">The column's share of the combined test; its rank is divided by this. 0 leaves it out of that test.</param>
internal readonly record struct Column(string Method, double Observed, double TieWidth, double Weight = 1)
{
    public MethodResult ResultAt(double pValue) => new(Method, Observed, pValue);
}
