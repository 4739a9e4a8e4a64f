namespace GofStream.Stats.Tracking;

/// <summary>What a user chooses about a <see cref="Tracker"/>.</summary>
/// <param name="Memory">About how many accepted windows the expectation follows; 2 or more.</param>
/// <param name="MinEffect">A region that differs by less than this fraction is never a fault.</param>
/// <param name="TrendLimit">A region that has moved from its anchor by this fraction is a trend. Null: no trends.</param>
internal sealed record TrackerSettings(int Memory = 200, double MinEffect = 0.1, double? TrendLimit = 0.25)
{
    /// <summary>The windows over which variation is learnt. Tails need many, however fast the expectation is to follow.</summary>
    public int NoiseMemory => Math.Max(Memory, 200);
}
