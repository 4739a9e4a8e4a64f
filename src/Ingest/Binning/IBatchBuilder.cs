using GofStream.Contracts;
using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>How decoded data become the batch of one kind of monitor. Thread-safe.</summary>
public interface IBatchBuilder
{
    /// <summary>Whether a table that could be a histogram or events is taken for events.</summary>
    bool NeedsEvents { get; }

    /// <summary>The cells that data are put on; null where they stay as they come.</summary>
    Grid? GridFor(Binning binning);

    /// <summary>A place for the events of one batch.</summary>
    EventSink SinkFor(Binning binning, int events);

    /// <summary>Puts a histogram into a batch that has all else.</summary>
    /// <exception cref="InputException">This kind of monitor cannot use it.</exception>
    BinnedBatch Fill(BinnedBatch header, HistogramData histogram, Binning binning);
}
