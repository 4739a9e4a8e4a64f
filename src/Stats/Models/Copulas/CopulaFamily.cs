namespace GofStream.Stats;

/// <summary>The ways in which a copula can tie two coordinates, each with its usual parameter θ.</summary>
public enum CopulaFamily
{
    /// <summary>That of a bivariate normal distribution with correlation θ.</summary>
    Normal,

    /// <summary>Strongest in the lower tail; θ is above 0.</summary>
    Clayton,

    /// <summary>The same in both tails; θ has either sign, and 0 is independence.</summary>
    Frank,

    /// <summary>Strongest in the upper tail; θ is 1 or more.</summary>
    Gumbel,

    /// <summary>Still stronger in the upper tail; θ is 1 or more.</summary>
    Joe,

    /// <summary>An extreme-value copula; θ is above 0.</summary>
    Galambos,

    /// <summary>The extreme-value limit of the normal copula; θ is above 0.</summary>
    HuslerReiss,

    /// <summary>The same odds ratio θ around every point; θ is above 0, and 1 is independence.</summary>
    Plackett,
}
