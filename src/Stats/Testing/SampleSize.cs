namespace GofStream.Stats;

/// <summary>What the number of entries says.</summary>
public enum SampleSize
{
    /// <summary>The total is Poisson. Shape is tested given the total, so a change of rate never reads as one of shape.</summary>
    Poisson,

    /// <summary>Every replicate draws its own total from the Poisson distribution.</summary>
    PoissonUnconditional,

    /// <summary>The total carries no information, and there is no Rate test.</summary>
    Fixed,
}
