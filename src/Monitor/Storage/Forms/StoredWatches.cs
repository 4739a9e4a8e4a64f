using System.Runtime.InteropServices;
using GofStream.Contracts;
using GofStream.Monitor.Watches;

namespace GofStream.Monitor.Storage;

internal sealed record StoredFixedWatch(
    StoredDetector Changes,
    IReadOnlyList<StoredLocalFault>? Faults = null,
    long FaultsMade = 0,
    int SinceChange = 0,
    Evidence? Evidence = null)
{
    public static StoredFixedWatch From(FixedWatch watch) => new(
        StoredDetector.From(watch.Changes),
        watch.Faults.ConvertAll(StoredLocalFault.From),
        watch.FaultsMade,
        watch.SinceChange,
        watch.Evidence);

    public FixedWatch ToLive() => new()
    {
        Changes = Changes.ToLive(),
        Faults = [.. Faults?.Select(fault => fault.ToLive()) ?? []],
        FaultsMade = FaultsMade,
        SinceChange = SinceChange,
        Evidence = Evidence ?? Changes.Evidence,
    };
}

internal sealed record StoredLocalFault(
    long Number,
    IReadOnlyList<StoredBlock> Blocks,
    double FaultyRatio,
    double NormalRatio,
    bool IsCritical,
    bool IsRelapse,
    long Windows,
    double Proof,
    int Remedied)
{
    public static StoredLocalFault From(LocalFault fault) => new(
        fault.Number,
        fault.Blocks.ConvertAll(each => new StoredBlock(each.Block.X0, each.Block.X1, each.Block.Y0, each.Block.Y1, each.PValue)),
        fault.FaultyRatio,
        fault.NormalRatio,
        fault.IsCritical,
        fault.IsRelapse,
        fault.Windows,
        fault.Proof,
        fault.Remedied);

    public LocalFault ToLive() => new()
    {
        Number = Number,
        Blocks = [.. Blocks.Select(each => new FaultBlock(new(each.X0, each.X1, each.Y0, each.Y1), each.PValue))],
        FaultyRatio = FaultyRatio,
        NormalRatio = NormalRatio,
        IsCritical = IsCritical,
        IsRelapse = IsRelapse,
        Windows = Windows,
        Proof = Proof,
        Remedied = Remedied,
    };
}

internal sealed record StoredBlock(int X0, int X1, int Y0, int Y1, double PValue);

/// <param name="Announced">What the incidents have been told.</param>
/// <param name="Tracker">In the tracker's own form, which has its own version.</param>
/// <param name="Expected">That of the latest window, as 32-bit floats.</param>
/// <param name="Pulls">Likewise.</param>
/// <param name="Evidence">That of the latest window.</param>
internal sealed record StoredTrackedWatch(
    IReadOnlyList<StoredAnnouncement> Announced,
    byte[]? Tracker = null,
    byte[]? Expected = null,
    byte[]? Pulls = null,
    Evidence? Evidence = null)
{
    public static StoredTrackedWatch From(TrackedWatch watch) => new(
        watch.Announced.ConvertAll(each => new StoredAnnouncement(each.Number, each.IsTrend, each.IsCritical, each.Changes, each.Windows)),
        watch.Save(),
        BytesOf(watch.LatestMaps?.Expected),
        BytesOf(watch.LatestMaps?.Pulls),
        watch.Evidence);

    public TrackedWatch ToLive() => new(Tracker)
    {
        Announced =
            [.. Announced.Select(each => new AnnouncedFault(each.Number, each.IsTrend, each.IsCritical, each.Changes, each.Windows))],
        LatestMaps = Expected is null || Pulls is null ? null : (FloatsOf(Expected), FloatsOf(Pulls)),
        Evidence = Evidence,
    };

    private static byte[]? BytesOf(float[]? values) => values is null ? null : MemoryMarshal.AsBytes(values.AsSpan()).ToArray();

    private static float[] FloatsOf(byte[] bytes) => MemoryMarshal.Cast<byte, float>(bytes).ToArray();
}

internal sealed record StoredAnnouncement(long Number, bool IsTrend, bool IsCritical, int Changes, long Windows);
