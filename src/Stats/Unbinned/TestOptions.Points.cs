namespace GofStream.Stats;

public sealed partial record TestOptions
{
    /// <summary>
    /// The most points of a sample that are tested, up to 20,000. A larger one is sampled down by <see cref="Seed"/>, and the
    /// result's notes say so. Points only.
    /// </summary>
    public int MaxPoints { get; init; } = 5_000;

    /// <summary>How many times the data's size a hybrid test draws from the model.</summary>
    public double HybridFactor { get; init; } = 5;
}
