namespace GofStream.Stats;

public sealed partial record TestOptions
{
    private readonly int? maxPoints;

    /// <summary>
    /// The most points of a sample that are tested, up to 20,000. A larger one is sampled down by <see cref="Seed"/>, and the
    /// result's notes say so. Until it is set it reads 5,000, and the default test goes beyond it, to 1,000,000 points, with methods of
    /// nearly linear cost. Points only.
    /// </summary>
    public int MaxPoints
    {
        get => maxPoints ?? 5_000;
        init => maxPoints = value;
    }

    /// <summary>How many times the data's size a hybrid test draws from the model.</summary>
    public double HybridFactor { get; init; } = 5;

    /// <summary>Whether <see cref="MaxPoints"/> was set, and so binds every method.</summary>
    internal bool LimitsPoints => maxPoints is not null;
}
