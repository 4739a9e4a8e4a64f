using System.Collections.Concurrent;

namespace GofStream.Service.Health;

/// <summary>
/// Notices a worker that has stopped making rounds. Waiting for the broker is not that: a restart would not help.
/// </summary>
internal sealed class Liveness(TimeProvider time)
{
    private readonly ConcurrentDictionary<Watch, bool> watches = [];

    public IReadOnlyList<string> Problems =>
    [
        .. watches.Keys.Where(watch => watch.Silence > watch.Limit)
            .Select(watch => $"{watch.Name} has made no progress for {watch.Silence.TotalSeconds:F0} s."),
    ];

    /// <summary>Expects <see cref="Watch.Beat"/> within each <paramref name="limit"/>, until the watch is disposed.</summary>
    public Watch Start(string name, TimeSpan limit)
    {
        var watch = new Watch(this, name, limit, time);
        watches[watch] = true;
        return watch;
    }

    internal sealed class Watch(Liveness owner, string name, TimeSpan limit, TimeProvider time) : IDisposable
    {
        private long lastBeat = time.GetTimestamp();

        public string Name => name;

        public TimeSpan Limit => limit;

        public TimeSpan Silence => time.GetElapsedTime(Volatile.Read(ref lastBeat));

        public void Beat() => Volatile.Write(ref lastBeat, time.GetTimestamp());

        public void Dispose() => owner.watches.TryRemove(this, out _);
    }
}
