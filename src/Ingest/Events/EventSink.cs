using GofStream.Contracts;

namespace GofStream.Ingest;

/// <summary>Collects events as one binning sees them.</summary>
/// <param name="binning">With its defaults filled in.</param>
public abstract class EventSink(Binning binning)
{
    public Binning Binning => binning;

    /// <summary>The events with no number in a needed column.</summary>
    public long Invalid { get; protected set; }

    /// <summary>Why the events could not be used. It is kept, not thrown, so that other sinks go on.</summary>
    public InputException? Refusal { get; set; }

    /// <summary>Makes room for more events.</summary>
    /// <exception cref="InputException">They cannot be taken.</exception>
    public abstract void Reserve(int events);

    /// <summary>Takes the first <paramref name="count"/> values of each of the binning's columns.</summary>
    public abstract void Add(double[][] columns, int count);

    /// <summary>Puts what was collected into a batch that has all else.</summary>
    public abstract BinnedBatch Fill(BinnedBatch header);

    /// <summary>Checks that the events can be taken, and returns the index of the stored column for each of the binning's.</summary>
    internal int[] Prepare(EventColumns events)
    {
        Reserve(events.Count);
        return [.. binning.SinkColumns.Select(
            name => ColumnNames.Require(events.Names, binning.IsDerived(name) ? ColumnNames.PixelId : name))];
    }
}
