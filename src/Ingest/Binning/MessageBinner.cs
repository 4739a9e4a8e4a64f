using GofStream.Contracts;

namespace GofStream.Ingest;

/// <summary>
/// Turns a message of any format into one batch for each interested monitor. It keeps no state and is thread-safe.
/// </summary>
public sealed class MessageBinner
{
    private readonly ILookup<string, Listener> bySource;
    private readonly Listener[] patterns;

    public MessageBinner(IEnumerable<Subscription> subscriptions)
    {
        var listeners = subscriptions.Select((subscription, order) => new Listener(subscription, order)).ToList();
        bySource = listeners.Where(listener => !listener.Subscription.HasWildcards)
            .ToLookup(listener => listener.Subscription.Source);
        patterns = [.. listeners.Where(listener => listener.Subscription.HasWildcards)];
    }

    /// <summary>Decodes and bins a message. Whatever is wrong with it comes back as a rejection, never as an exception.</summary>
    /// <param name="value">The message's bytes.</param>
    /// <param name="key">Its Kafka key, which is the source of a message that names none.</param>
    /// <param name="timestamp">Its Kafka timestamp, which is the time of a message that gives none.</param>
    public Ingested Bin(ReadOnlyMemory<byte> value, string? key, DateTimeOffset timestamp) => Bin(value, key, timestamp, topic: null);

    /// <summary>The same for the monitors that read a topic. A message from a file has none, and goes to all.</summary>
    public Ingested Bin(ReadOnlyMemory<byte> value, string? key, DateTimeOffset timestamp, string? topic)
    {
        try
        {
            var message = MessageDecoder.Decode(value);
            return message switch
            {
                { IsOtherSchema: true } => new Ingested { PassedOver = Reasons.OtherSchema },
                { Boundary: { } run } => new Ingested
                {
                    Boundary = run.Time == DateTimeOffset.UnixEpoch ? run with { Time = timestamp } : run,
                    PlannedStop = message.PlannedStop,
                },
                _ => Bin(message.Batches, KeyFor(message, key), timestamp, topic),
            };
        }
        catch (InputException refusal)
        {
            return new Ingested { Rejections = [new Rejection(refusal.Reason, refusal.Message)] };
        }
    }

    private static bool Reads(Listener listener, string? topic) => topic is null || (listener.Subscription.Topic ?? topic) == topic;

    // A key that is not used as a source may be anything.
    private static string? KeyFor(DecodedMessage message, string? key) =>
        message.Batches[0].Source is null && key is { Length: > 0 } ? Names.Check(key, "the key") : null;

    private Ingested Bin(IReadOnlyList<DecodedBatch> batches, string? key, DateTimeOffset timestamp, string? topic)
    {
        var binned = new List<BinnedBatch>();
        var rejections = new List<Rejection>();
        string? firstSource = null;
        foreach (var batch in batches)
        {
            var sources = batch.Sources(key, hasSiblings: batches.Count > 1);
            firstSource ??= sources.FirstOrDefault()
                ?? throw new InputException("it names no source; add \"source\" to it, or send it with a Kafka key");
            var views = Listeners(sources, topic).Select(found => new BatchView(found.Listener, found.Source, batch)).ToList();
            if (batch.Events is { } events)
            {
                EventFeed.Run(events, [.. views.Select(view => view.Sink).OfType<EventSink>()]);
            }

            foreach (var view in views)
            {
                view.Finish(timestamp, binned, rejections);
            }
        }

        if (batches.Count > 1 && key is not null)
        {
            var names = Suggestions.List(batches.Select(batch => $"{key}/{batch.Name}"));
            rejections.AddRange(bySource[key].Where(listener => Reads(listener, topic)).Select(listener => new Rejection(
                Reasons.Malformed,
                $"it holds several histograms; set the monitor's source to one of {names}",
                listener.Subscription.Name)));
        }

        return binned.Count + rejections.Count == 0
            ? new Ingested { PassedOver = Reasons.NoMonitor, UnreadSource = firstSource }
            : new Ingested { Batches = binned, Rejections = rejections };
    }

    private IEnumerable<(Listener Listener, string Source)> Listeners(string[] sources, string? topic) => sources
        .SelectMany(
            source => bySource[source].Concat(patterns.Where(p => p.Subscription.Matches(source)))
                .Select(listener => (listener, source)))
        .Where(found => Reads(found.listener, topic))
        .DistinctBy(found => found.listener)
        .OrderBy(found => found.listener.Order);
}
