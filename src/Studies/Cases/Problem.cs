namespace GofStream.Studies;

/// <summary>What the data are compared with.</summary>
public enum Problem
{
    /// <summary>A model: goodness of fit.</summary>
    Fit,

    /// <summary>A second sample.</summary>
    TwoSample,
}
