using System.Collections.Concurrent;

namespace GofStream.Service.Health;

/// <summary>
/// Notices a worker that has stopped making rounds. Waiting for the broker is not that: a restart would not help.
/// </summary>
internal sealed class Liveness(TimeProvider time)
{
    private readonly ConcurrentDictionary<Watch, bool> _watches = [];

    public IReadOnlyList<string> Problems =>
    [
        .. _watches.Keys.Where(watch => watch.Silence > watch.Limit)
            .Select(watch => $"{watch.Name} has made no progress for {watch.Silence.TotalSeconds:F0} s."),
    ];

    /// <summary>Expects <see cref="Watch.Beat"/> within each <paramref name="limit"/>, until the watch is disposed.</summary>
    public Watch Start(string name, TimeSpan limit)
    {
        var watch = new Watch(this, name, limit, time);
        _watches[watch] = true;
        return watch;
    }

    internal sealed class Watch(Liveness owner, string name, TimeSpan limit, TimeProvider time) : IDisposable
    {
        private long _lastBeat = time.GetTimestamp();

        public string Name => name;

        public TimeSpan Limit => limit;

        public TimeSpan Silence => time.GetElapsedTime(Volatile.Read(ref _lastBeat));

        public void Beat() => Volatile.Write(ref _lastBeat, time.GetTimestamp());

        public void Dispose() => owner._watches.TryRemove(this, out _);
    }
}
