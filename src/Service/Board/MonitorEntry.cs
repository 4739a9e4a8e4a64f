using GofStream.Contracts;

namespace GofStream.Service.Board;

/// <summary>A result as the topic holds it, which takes less than half the memory of its objects.</summary>
internal sealed record StoredResult(string Id, Outcome Outcome, byte[] Json);

/// <summary>What the board knows of one monitor. Lists hold the oldest first. Not thread-safe.</summary>
internal sealed class MonitorEntry
{
    private readonly List<StoredResult> results = [];
    private readonly List<PackedMaps> maps = [];
    private string? lastOnset;

    /// <summary>Null until its record has come, and for a monitor that only old results name.</summary>
    public MonitorStatus? Status { get; set; }

    /// <summary>When <see cref="Status"/> was written to the broker.</summary>
    public DateTimeOffset StatusTime { get; set; }

    /// <summary>The board's version when this entry last changed.</summary>
    public long Version { get; set; }

    public IReadOnlyList<StoredResult> Results => results;

    public IReadOnlyList<PackedMaps> Maps => maps;

    /// <summary>A result that is published again after a crash keeps its place.</summary>
    public void Add(StoredResult result)
    {
        if (!results.Exists(known => known.Id == result.Id))
        {
            results.Add(result);
        }
    }

    /// <summary>A window's first maps stay: later ones are drawn with a reference or mask that its result never saw.</summary>
    public void Add(PackedMaps maps)
    {
        if (!this.maps.Exists(known => known.Result == maps.Result))
        {
            maps.IsOnset = maps.Result == lastOnset;
            this.maps.Add(maps);
        }
    }

    /// <summary>The alert and the maps come through different topics, so either may be first.</summary>
    public void MarkOnset(string result)
    {
        lastOnset = result;
        maps.Find(maps => maps.Result == result)?.IsOnset = true;
    }

    /// <summary>The maps of a window that made an alert fire outlast the others, in up to half of the places.</summary>
    public void Trim(int results, long mapBytes)
    {
        this.results.RemoveRange(0, Math.Max(0, this.results.Count - results));
        var bytes = maps.Sum(maps => (long)maps.Bytes);
        while (maps.Count > 1 && (bytes > mapBytes || maps.Count > results))
        {
            var dropOnset = maps.SkipLast(1).Count(maps => maps.IsOnset) * 2 >= maps.Count;
            var oldest = maps.FindIndex(maps => maps.IsOnset == dropOnset);
            bytes -= maps[oldest].Bytes;
            maps.RemoveAt(oldest);
        }
    }
}
