namespace GofStream.Ingest;

/// <summary>Why a message was refused or passed over. A closed set, so that it can label a metric.</summary>
public static class Reasons
{
    /// <summary>Not a valid message of any known format.</summary>
    public const string Malformed = "malformed";

    /// <summary>Negative, fractional or NaN counts, or contents that are not counts at all.</summary>
    public const string BadCounts = "bad-counts";

    /// <summary>Bins that neither equal the monitor's nor nest in them.</summary>
    public const string Binning = "binning";

    /// <summary>Events without a column that the monitor needs.</summary>
    public const string MissingColumn = "missing-column";

    /// <summary>Past one of the <see cref="Limits"/>.</summary>
    public const string Limit = "limit";

    /// <summary>Passed over: a FlatBuffers schema that holds no detector data.</summary>
    public const string OtherSchema = "other-schema";

    /// <summary>Passed over: no monitor reads the source.</summary>
    public const string NoMonitor = "no-monitor";
}
