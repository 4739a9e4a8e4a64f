namespace GofStream.Configuration;

/// <summary>What a monitor with bins tests.</summary>
public enum MonitorKind
{
    /// <summary>How the entries are spread over the cells.</summary>
    Counts,

    /// <summary>The share of each cell's entries that passed.</summary>
    Efficiency,

    /// <summary>Each cell's mean.</summary>
    Profile,

    /// <summary>How the weights are spread over the cells.</summary>
    Weighted,
}
