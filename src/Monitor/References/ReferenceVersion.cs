using GofStream.Contracts;
using GofStream.Monitor.Kinds;
using GofStream.Stats;

namespace GofStream.Monitor.References;

/// <summary>One reference that a monitor uses or has used. A configured one holds no data: the settings do.</summary>
internal sealed class ReferenceVersion
{
    private Reference? built;

    public string Id { get; set; } = "";

    public required ReferenceOrigin Origin { get; init; }

    public required string Description { get; set; }

    public required DateTimeOffset Created { get; init; }

    public string? Author { get; init; }

    public string? Comment { get; init; }

    /// <summary>
    /// The windows that it is the sum of, where known; fewer than their number where their sizes differ (Kish).
    /// </summary>
    public double? Windows { get; init; }

    public DataArrays? Data { get; init; }

    public DateTimeOffset? LastMatched { get; set; }

    /// <summary>The end of the first of the windows in a row that have not agreed with it.</summary>
    public DateTimeOffset? DiffersSince { get; set; }

    /// <summary>What had been learnt when it went out of use, for going back.</summary>
    public LearntTolerance? Tolerance { get; set; }

    public LearntRate? Rate { get; set; }

    /// <exception cref="RefusalException">The data are not valid.</exception>
    public Reference Resolve(MonitorContext monitor, string? label) =>
        built ??= Data is null ? monitor.Settings.ReferenceFor(label).Given! : monitor.Kind.ReferenceOf(Data, Description, monitor);

    public void Meet(DateTimeOffset time, bool matches)
    {
        LastMatched = matches ? time : LastMatched;
        DiffersSince = matches ? null : DiffersSince ?? time;
    }

    /// <summary>Frees the memory of a reference that is no longer in use.</summary>
    public void Shelve(LearntTolerance? tolerance, LearntRate? rate)
    {
        built = null;
        Tolerance = tolerance;
        Rate = rate;
        DiffersSince = null;
    }
}
