using System.ComponentModel;

namespace GofStream.Configuration;

/// <summary>The <c>alerts</c> section, as it is written.</summary>
public sealed record AlertsDocument
{
    [Description("How seldom good data may raise an alert, for all monitors together: a time, or a number of windows. "
        + "Default: 30d.")]
    public string? FalseAlarmEvery { get; init; }

    [Description("The gap in the data that raises a no-data alert. Default: 4 times the source's longest recent gap, and at least 30s.")]
    public TimeSpan? NoDataAfter { get; init; }
}
