namespace GofStream.Ingest;

/// <summary>How a file becomes messages.</summary>
public sealed record BatchOptions
{
    public const int DefaultBatchSize = 100;

    /// <summary>Keeps a batch of a few columns well below the limit of one message.</summary>
    public const int LargestBatchSize = 1_000_000;

    /// <summary>The monitors that the messages are for. They say which columns to keep, and suggest the source.</summary>
    public IReadOnlyList<Subscription> Subscriptions { get; init; } = [];

    /// <summary>
    /// The source of data that name none. Null: the file's name if a monitor reads that, or else the monitors' only source.
    /// </summary>
    public string? Source { get; init; }

    /// <summary>The column of an event table that holds the run.</summary>
    public string? RunColumn { get; init; }

    /// <summary>The column of an event table that holds the time.</summary>
    public string? TimeColumn { get; init; }

    /// <summary>The most events in a batch. A batch also ends with its run, and with its second.</summary>
    public int BatchSize { get; init; } = DefaultBatchSize;
}

/// <summary>A message from a file, as it would be on the batch topic.</summary>
/// <param name="Value">Its bytes.</param>
/// <param name="Key">Its source.</param>
/// <param name="Origin">The file, and the line where there is one.</param>
public sealed record FileMessage(ReadOnlyMemory<byte> Value, string Key, string Origin);
