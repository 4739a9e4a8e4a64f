using System.Collections.Immutable;
using GofStream.Monitor;

namespace GofStream.Service.Log;

/// <summary>
/// Makes ticks out of the progress of all input partitions: the time is that of the one furthest behind. It depends on the log
/// alone, so a replay gives the same ticks.
/// </summary>
internal sealed record LogClock
{
    /// <summary>Every tick goes to every monitor, so their number must not grow with the replicas that report progress.</summary>
    private static readonly TimeSpan SmallestStep = TimeSpan.FromMilliseconds(400);

    /// <summary>A larger step means that ingest or the broker was down, and so perhaps the producers too.</summary>
    private static readonly TimeSpan LargestUnbrokenStep = TimeSpan.FromSeconds(10);

    public ImmutableDictionary<string, DateTimeOffset> Marks { get; init; } = [];

    public TickRecord? LastTick { get; init; }

    /// <summary>The offset of the entry that gave <see cref="LastTick"/>.</summary>
    public long LastTickOffset { get; init; } = -1;

    /// <summary>The clock after an entry. It has ticked where <see cref="LastTickOffset"/> is that entry's.</summary>
    public LogClock After(ProgressEntry progress, long offset)
    {
        var marks = progress.Inputs
            .SelectMany(input => Enumerable.Range(0, input.Value).Select(partition => InputPlace.Name(input.Key, partition)))
            .ToImmutableDictionary(
                name => name, name => Later(Marks.GetValueOrDefault(name), progress.Marks.GetValueOrDefault(name)));
        var time = marks.Values.DefaultIfEmpty().Min();
        var step = time - (LastTick?.Time ?? default);
        if (step < SmallestStep)
        {
            return this with { Marks = marks };
        }

        var since = step > LargestUnbrokenStep ? time : LastTick!.Since;
        return new() { Marks = marks, LastTick = new(time, since), LastTickOffset = offset };
    }

    private static DateTimeOffset Later(DateTimeOffset one, DateTimeOffset other) => one > other ? one : other;
}
