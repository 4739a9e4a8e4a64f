using GofStream.Contracts;

namespace GofStream.Service.Monitors;

/// <summary>
/// The JSON value of a record in the views topic. A monitor has two: its status, and the maps of its last window, which are larger
/// and change less often. A tombstone under the status key means that the monitor is no longer configured.
/// </summary>
internal sealed record MonitorView(string Monitor, MonitorStatus? Status = null, WindowMaps? Maps = null)
{
    public const int CurrentVersion = 1;

    public int Version { get; init; } = CurrentVersion;

    public static string StatusKey(string monitor) => "status/" + monitor;

    public static string MapsKey(string monitor) => "maps/" + monitor;
}
