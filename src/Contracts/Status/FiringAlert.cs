namespace GofStream.Contracts;

/// <summary>An incident that has not ended.</summary>
/// <param name="Alert">Its latest event, with the summary and the regions of the latest window that showed the fault.</param>
/// <param name="Acknowledged">Who has seen it.</param>
/// <param name="Silenced">The silence that holds back its notifications.</param>
public sealed record FiringAlert(Alert Alert, OperatorNote? Acknowledged = null, OperatorNote? Silenced = null);

/// <summary>Who did something, why, and for how long it holds.</summary>
/// <param name="Time">When it was done.</param>
/// <param name="Author">Who did it.</param>
/// <param name="Comment">Why.</param>
/// <param name="Until">When it lapses; null for never.</param>
public sealed record OperatorNote(
    DateTimeOffset Time, string? Author = null, string? Comment = null, DateTimeOffset? Until = null);

/// <summary>A silence in force.</summary>
/// <param name="Kind">The kind of alert that it holds back.</param>
/// <param name="Note">Who set it, and until when.</param>
public sealed record SilenceStatus(AlertKind Kind, OperatorNote Note);

/// <summary>A block of cells that is left out of the tests.</summary>
/// <param name="Id">The id by which it is removed.</param>
/// <param name="X">The first and the last bin along x, from 0.</param>
/// <param name="Y">The first and the last bin along y; [0, 0] in one dimension.</param>
/// <param name="Note">Who added it; null for a mask in the configuration.</param>
public sealed record MaskStatus(string Id, IReadOnlyList<int> X, IReadOnlyList<int> Y, OperatorNote? Note = null);
