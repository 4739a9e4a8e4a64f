namespace GofStream.Ingest;

/// <summary>
/// Turns files into the messages that a producer would have sent, so that a replay and the service see the same.
/// </summary>
public static class FileMessages
{
    /// <summary>
    /// Streams a file's messages. Those in a format that Kafka can carry pass as they are, even when they are bad.
    /// </summary>
    public static IEnumerable<FileMessage> Read(string path, BatchOptions batching, ReadOptions? options = null)
    {
        var isNumbered = batching.Subscriptions.Any(subscription => ColumnNames.AreNumbers(subscription.Binning.Columns));
        options ??= new ReadOptions();
        using var file = new DataFile(path, options with
        {
            PreferEvents = options.PreferEvents || isNumbered,
            Columns = [.. batching.Subscriptions.SelectMany(subscription => subscription.Binning.Columns).Distinct()],
        });
        var source = batching.Source is { } given
            ? InputException.At("--source", () => Names.Check(given, "the source"))
            : DefaultSource(file, batching.Subscriptions);
        var readers = batching.Subscriptions.Where(subscription => subscription.Matches(source)).ToList();
        IEnumerable<string>? Columns() =>
            batching.Subscriptions.Count == 0 ? null
            : readers.Count > 0 ? readers.SelectMany(reader => reader.Binning.StoredColumns)
            : throw new InputException(
                $"no monitor reads the source {Names.Quote(source)}; pass --source, "
                + $"and {Suggestions.Hint(source, batching.Subscriptions.Select(s => s.Source).Distinct())}");

        var names = new HashSet<string>();
        var found = false;
        var hasEvents = false;
        var objects = new ObjectSources(source, batching, file);
        var request = file.Request(ReadPurpose.Messages, Columns) with
        {
            Batching = batching,
            ReadersOf = batching.Subscriptions.Count == 0 ? null : objects.ReadersOf,
        };
        foreach (var part in file.Parts(request))
        {
            var place = file.PlaceOf(part, isFirst: false);
            var decoded = part.Message is null ? InputException.At(place, part.Decode) : TryDecode(part);
            if (part.Message is { } message && file.Member is null)
            {
                if (!hasEvents && decoded?.Batches is [{ Events: { } events }])
                {
                    hasEvents = true;
                    WarnOfWeights(file, events, batching.Subscriptions);
                }

                yield return new FileMessage(message, decoded?.Batches is [{ Source: { } own }] ? own : source, place);
                continue;
            }

            if (decoded is null)
            {
                file.Warn($"line {part.Line} was not used: it is not a valid message");
                continue;
            }

            names.UnionWith(decoded.BatchNames.Take(Limits.Members - names.Count));
            foreach (var batch in decoded.Batches.Where(file.Selects))
            {
                found = true;
                var sources = batch.Object is { } item
                    ? objects.SourcesOf(item, batch.HasSiblings)
                    : batch.Sources(source, hasSiblings: decoded.HasSiblings && file.Member is null);
                var key = Array.Find(sources, name => batching.Subscriptions.Any(subscription => subscription.Matches(name)))
                    ?? sources[0];
                var origin = batch.HasSiblings ? $"{place}:{batch.Name}" : place;
                var value = part.Message is { } whole && decoded.Batches.Count == 1
                    ? whole
                    : InputException.At(origin, () => BatchWriter.Write(Placed(batch, readers, file), key));
                yield return new FileMessage(value, key, origin);
            }
        }

        if (!found && objects.NoneWasRead() is { } refusal)
        {
            throw refusal.At(file.Name);
        }

        if (file.Member is not null && !found)
        {
            throw file.NoSuchMember(names);
        }
    }

    private static void WarnOfWeights(DataFile file, EventColumns events, IReadOnlyList<Subscription> subscriptions)
    {
        if (ColumnNames.WarnOfWeights(events.Names, subscriptions.SelectMany(reader => reader.Binning.StoredColumns)) is { } warning)
        {
            file.Warn(warning);
        }
    }

    // A table of cells does not know the rows that it leaves out at its rim; the monitor's grid does.
    private static DecodedBatch Placed(DecodedBatch batch, List<Subscription> readers, DataFile file)
    {
        if (batch.Histogram?.Value is not { Cells: not null } listed)
        {
            return batch;
        }

        var finest = readers.Select(reader => reader.Binning.Grid).MaxBy(grid => grid?.Cells ?? 0);
        var placed = finest is null ? listed : Rebinning.To(listed, finest);
        foreach (var warning in placed.Warnings)
        {
            file.Warn(warning);
        }

        return batch with { Histogram = new(placed) };
    }

    private static DecodedMessage? TryDecode(FilePart part)
    {
        try
        {
            return part.Decode();
        }
        catch (InputException)
        {
            // The binner gives the reason when it meets the message, exactly as it would in the service.
            return null;
        }
    }

    private static string DefaultSource(DataFile file, IReadOnlyList<Subscription> subscriptions)
    {
        var stem = Names.Shorten(file.Stem, Limits.NameLength / 2);
        var own = file.Member is { } member && subscriptions.Any(subscription => subscription.Matches(member)) ? member : stem;
        return subscriptions.Any(subscription => subscription.Matches(own))
            || subscriptions.DistinctBy(subscription => subscription.Source).ToList() is not [var only]
            ? own
            : only.Source.Replace("*", file.Member ?? stem, StringComparison.Ordinal);
    }
}
