using System.Buffers;

namespace GofStream.Ingest;

/// <summary>Decodes each needed column once, in pieces that stay in the cache, and hands the pieces to every sink.</summary>
internal sealed class EventFeed(EventColumns events) : IDisposable
{
    private const int Piece = 1024;

    private readonly List<Column> columns = [];

    public static void Run(EventColumns events, IReadOnlyList<EventSink> sinks)
    {
        // A batch with no events is a sign of life, whatever columns it lists.
        if (events.Count == 0 && events.Names.Count == 0)
        {
            return;
        }

        using var feed = new EventFeed(events);
        var routes = sinks.Select(sink => (Sink: sink, Columns: feed.ColumnsFor(sink))).Where(route => route.Sink.Refusal is null)
            .ToList();
        var buffers = routes.ConvertAll(route => Array.ConvertAll(route.Columns, column => column.Values));
        for (var done = 0; done < events.Count && routes.Count > 0; done += Piece)
        {
            var count = Math.Min(Piece, events.Count - done);
            foreach (var column in feed.columns)
            {
                column.Fill(count);
            }

            for (var i = 0; i < routes.Count; i++)
            {
                routes[i].Sink.Add(buffers[i], count);
            }
        }

        foreach (var (sink, used) in routes)
        {
            sink.Refusal = used.Select(column => column.Refusal).FirstOrDefault(refusal => refusal is not null);
        }
    }

    public void Dispose() => columns.ForEach(column => ArrayPool<double>.Shared.Return(column.Values));

    private Column[] ColumnsFor(EventSink sink)
    {
        try
        {
            var binning = sink.Binning;
            return [.. sink.Prepare(events).Zip(
                binning.SinkColumns,
                (index, name) => binning.IsDerived(name) ? Derived(index, binning.Pixels!, name == "x") : Stored(index))];
        }
        catch (InputException refusal)
        {
            sink.Refusal = refusal;
            return [];
        }
    }

    private Column Stored(int index) =>
        columns.Find(column => column.Index == index) ?? Add(new StoredColumn(events.Open(index)) { Index = index });

    private Column Derived(int index, PixelGeometry pixels, bool alongX) => Add(new PixelColumn(Stored(index), pixels, alongX));

    private Column Add(Column column)
    {
        columns.Add(column);
        return column;
    }

    private abstract class Column
    {
        public int? Index { get; init; }

        public double[] Values { get; } = ArrayPool<double>.Shared.Rent(Piece);

        /// <summary>Once set, the values are stale, and only sinks that do not use this column still count.</summary>
        public InputException? Refusal { get; protected set; }

        public abstract void Fill(int count);
    }

    private sealed class StoredColumn(IColumnReader reader) : Column
    {
        public override void Fill(int count)
        {
            try
            {
                reader.Read(Values.AsSpan(0, Refusal is null ? count : 0));
            }
            catch (InputException refusal)
            {
                Refusal = refusal;
            }
        }
    }

    private sealed class PixelColumn(Column ids, PixelGeometry pixels, bool alongX) : Column
    {
        public override void Fill(int count)
        {
            Refusal = ids.Refusal;
            pixels.Locate(ids.Values.AsSpan(0, count), alongX, Values);
        }
    }
}
