namespace GofStream.Stats.Tracking;

/// <summary>The strongest evidence in a window.</summary>
/// <param name="Forecast">What was predicted for it, fitted outside all local faults.</param>
/// <param name="Scan">Its scan outside the faults that were open before it.</param>
/// <param name="LogPValue">That of the window alone, however small the effect.</param>
/// <param name="LogEvidence">That of the strongest evidence of a fault.</param>
/// <param name="Windows">The windows that give this evidence.</param>
internal sealed record Verdict(Forecast Forecast, RegionScan Scan, double LogPValue, double LogEvidence, int Windows);
