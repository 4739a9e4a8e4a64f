namespace GofStream.Service.Log;

/// <summary>Tells one monitor which entries ingest has written before: after a crash it reads its last messages again.</summary>
/// <param name="seen">What an earlier filter's <see cref="Seen"/> held.</param>
internal sealed class RepeatFilter(IEnumerable<InputPlace> seen)
{
    private readonly Dictionary<(string, int), InputPlace> last = seen.ToDictionary(place => (place.Topic, place.Partition));

    /// <summary>For each input partition the last place taken, with the latest timestamp so far.</summary>
    public IReadOnlyList<InputPlace> Seen => [.. last.Values];

    /// <summary>Forgets what was taken from a place on, and says whether there was any.</summary>
    public bool Rewind(InputPlace place)
    {
        var key = (place.Topic, place.Partition);
        if (!last.TryGetValue(key, out var taken) || taken.Offset < place.Offset)
        {
            return false;
        }

        last[key] = taken with { Offset = place.Offset - 1, Index = int.MaxValue };
        return true;
    }

    public bool IsNew(InputPlace place)
    {
        var last = this.last.GetValueOrDefault((place.Topic, place.Partition));
        // An old offset with a later timestamp than any before it is no repeat, even where no rewind has said so.
        if (last is not null && (place.Offset, place.Index).CompareTo((last.Offset, last.Index)) <= 0
            && place.Timestamp <= last.Timestamp)
        {
            return false;
        }

        this.last[(place.Topic, place.Partition)] = place with { Timestamp = Math.Max(place.Timestamp, last?.Timestamp ?? 0) };
        return true;
    }
}
