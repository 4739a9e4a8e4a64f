using GofStream.Stats.Binned.Keeping;
using Microsoft.Extensions.Caching.Memory;

namespace GofStream.Monitor.Kinds;

/// <summary>The simulated nulls that monitors keep. No result depends on what it holds, so it is never stored.</summary>
internal sealed class NullCache : INullStore, IDisposable
{
    /// <summary>Enough for ten thousand monitors with a reference each, whose windows come in a few sizes.</summary>
    private const long MostBytes = 512L << 20;

    private const int BytesBesideReplicates = 2_000;

    private static readonly TimeSpan UnusedFor = TimeSpan.FromDays(1);

    private readonly MemoryCache nulls = new(new MemoryCacheOptions { SizeLimit = MostBytes });

    /// <summary>That of all monitors in the process, so that those with the same reference simulate only once.</summary>
    public static NullCache Shared { get; } = new();

    // Two threads may both simulate a null. Waiting for each other would tie one monitor to the cancellation of another.
    public KeptNull GetOrAdd(NullKey key, Func<KeptNull> simulate)
    {
        if (nulls.Get<KeptNull>(key) is { } known)
        {
            return known;
        }

        var kept = simulate();
        nulls.Remove(key with { Generation = key.Generation - 1 });
        var entry = new MemoryCacheEntryOptions { Size = kept.Replicates.Bytes + BytesBesideReplicates, SlidingExpiration = UnusedFor };
        return nulls.Set(key, kept, entry);
    }

    public void Dispose() => nulls.Dispose();
}
