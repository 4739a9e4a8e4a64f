using GofStream.Contracts;

namespace GofStream.Monitor.Alerts;

/// <summary>Which fault of a label an incident is about.</summary>
/// <param name="Kind">The kind of its alerts.</param>
/// <param name="Number">0 for a fault of the data as a whole; else its watch's number for it.</param>
internal readonly record struct FaultKey(AlertKind Kind, long Number = 0);

/// <summary>What a window says of one fault. <see cref="Incidents.Apply"/> makes the events.</summary>
internal abstract record FaultReport(FaultKey Fault, Finding Finding)
{
    /// <summary>It begins, becomes critical, or has changed so much that the shift must hear of it again.</summary>
    public sealed record Announced(FaultKey Fault, Finding Finding, Severity Severity) : FaultReport(Fault, Finding);

    /// <summary>It goes on.</summary>
    public sealed record Described(FaultKey Fault, Finding Finding) : FaultReport(Fault, Finding);

    /// <summary>It has turned out to be part of a change of the whole map, which its incident is about from now on.</summary>
    public sealed record Widened(FaultKey Fault, Finding Finding) : FaultReport(Fault, Finding);

    /// <param name="Fault">The fault.</param>
    /// <param name="Finding">Why it is over.</param>
    /// <param name="HasRecovered">Whether the data are good again, so that it is worth saying how long they were not.</param>
    public sealed record Ended(FaultKey Fault, Finding Finding, bool HasRecovered) : FaultReport(Fault, Finding);
}
