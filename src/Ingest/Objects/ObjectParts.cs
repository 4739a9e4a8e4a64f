namespace GofStream.Ingest;

/// <summary>Reads those objects of a file that a request is for.</summary>
internal static class ObjectParts
{
    public static IEnumerable<FilePart> Read(ObjectFile file, PartRequest request)
    {
        var chosen = ObjectChoice.Of(file.Objects, request.Member);
        if (request.Purpose != ReadPurpose.Survey)
        {
            chosen = Usable(chosen, request);
        }

        for (var index = 0; index < chosen.Count; index++)
        {
            var item = chosen[index];
            var hasSiblings = chosen.Count > 1 && !ObjectChoice.IsPattern(request.Member);
            if (request.For(item, hasSiblings) is not { } narrowed)
            {
                continue;
            }

            var name = request.Purpose == ReadPurpose.Sum && chosen.Count > 1 ? request.Member : item.Name;
            var batch = new DecodedBatch { Name = name, Object = item, HasSiblings = hasSiblings };
            foreach (var part in PartsOf(batch, file.Format, narrowed))
            {
                yield return part with { Progress = (index + (part.Progress ?? 1)) / chosen.Count };
            }
        }
    }

    private static List<FileObject> Usable(IReadOnlyList<FileObject> chosen, PartRequest request)
    {
        var usable = chosen.Where(item => item.WhyNotRead is null).ToList();
        if (usable.Count == 0)
        {
            throw new InputException(
                string.Join("; ", chosen.Take(3).Select(item => $"{Names.Quote(item.Name ?? "")}: {item.WhyNotRead}")));
        }

        if (request.Member is null && usable.FindAll(item => item.IsDefault) is [var main]
            && !usable.Exists(item => request.ReadersOf?.Invoke(item, true) is [_, ..]))
        {
            return [main];
        }

        if (request.Purpose == ReadPurpose.Sum && usable.Count > 1)
        {
            var names = Suggestions.List(usable.Select(item => item.Name!));
            if (!ObjectChoice.IsPattern(request.Member))
            {
                throw new InputException($"it holds {names}; choose one, as in {request.Path}:{usable[0].Name}");
            }

            request.Warn($"{usable.Count:N0} objects match, and were summed: {names}");
        }

        return usable;
    }

    private static IEnumerable<FilePart> PartsOf(DecodedBatch batch, string format, PartRequest request)
    {
        var item = batch.Object!;
        FilePart Whole(DecodedBatch whole) => new(0, () => new DecodedMessage(format, whole));
        if (item.WhyNotRead is { } why)
        {
            return [Whole(batch with { Histogram = DecodedBatch.Later(() => throw new InputException(why)) })];
        }

        if (item.Histogram is { } histogram)
        {
            return [Whole(batch with { Histogram = DecodedBatch.Later(histogram) })];
        }

        var parts = Named(batch, format, request);
        return request.Purpose == ReadPurpose.Survey ? UntilRefused(parts, refusal => Whole(batch with { Histogram = refusal })) : parts;
    }

    private static IEnumerable<FilePart> Named(DecodedBatch batch, string format, PartRequest request)
    {
        var table = batch.Object!.Table?.Invoke();
        var asText = table is null ? batch.Object.Parts!(request) : ListedCells.Read(table, request);
        if (table is not null && asText is null && request.Purpose != ReadPurpose.Messages && request.Columns() is null)
        {
            // Arrays of different lengths make no rows, so the table is handed over as it is.
            string[] names = [.. table.Columns.Where(column => column.WhyNotNumbers is null).Select(column => column.Name)];
            var none = EventColumns.Of(names, Array.ConvertAll(names, _ => Array.Empty<double>()), 0);
            yield return new FilePart(0, () => new DecodedMessage(format, batch with { Events = none, Table = table }));
            yield break;
        }

        foreach (var part in asText ?? ColumnRows.Cut(format, table!, request))
        {
            var named = part.Decode().Batches[0] with { Name = batch.Name, Object = batch.Object, HasSiblings = batch.HasSiblings };
            yield return part with { Decode = () => new DecodedMessage(format, named) };
        }
    }

    // In a survey, an object that cannot be read must not hide those after it.
    private static IEnumerable<FilePart> UntilRefused(IEnumerable<FilePart> source, Func<Lazy<HistogramData>, FilePart> refused)
    {
        using var parts = source.GetEnumerator();
        for (var goesOn = true; goesOn;)
        {
            FilePart part;
            try
            {
                if (!parts.MoveNext())
                {
                    break;
                }

                part = parts.Current;
            }
            catch (InputException refusal)
            {
                part = refused(DecodedBatch.Later(() => throw refusal));
                goesOn = false;
            }

            yield return part;
        }
    }
}
