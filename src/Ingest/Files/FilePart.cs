namespace GofStream.Ingest;

/// <summary>One message of a file, or one piece of its events.</summary>
/// <param name="Line">Where it starts, or 0 where it is the whole file or has no lines.</param>
/// <param name="Decode">Gives the contents, which hold only until the next part is read.</param>
internal sealed record FilePart(long Line, Func<DecodedMessage> Decode)
{
    /// <summary>The bytes, where they are a message as they stand.</summary>
    public ReadOnlyMemory<byte>? Message { get; init; }

    /// <summary>The share of the file that has been read, where the reader knows that better than the stream does.</summary>
    public double? Progress { get; init; }

    public static FilePart OfMessage(ReadOnlyMemory<byte> message, long line = 0) =>
        new(line, () => MessageDecoder.Decode(message)) { Message = message };

    public static FilePart OfHistogram(string format, HistogramData histogram) =>
        new(0, () => new DecodedMessage(format, new DecodedBatch { Histogram = DecodedBatch.Later(() => histogram) }));
}

/// <summary>Why a file is read, which decides what is done with one that holds several objects.</summary>
internal enum ReadPurpose
{
    /// <summary>For one histogram or one set of events.</summary>
    Sum,

    /// <summary>To list all that it holds, also what cannot be read.</summary>
    Survey,

    /// <summary>For the messages that monitors read.</summary>
    Messages,
}

/// <summary>What one pass over a file asks of its reader.</summary>
/// <param name="Options">With warnings that already name the file.</param>
/// <param name="Batching">How events are cut into batches.</param>
/// <param name="Columns">The columns to read from events; null for all that hold numbers.</param>
/// <param name="Member">The name after the colon in <c>file:name</c>.</param>
internal sealed record PartRequest(ReadOptions Options, BatchOptions Batching, Func<IEnumerable<string>?> Columns, string? Member)
{
    public ReadPurpose Purpose { get; init; }

    /// <summary>The file, without the name after the colon.</summary>
    public string Path { get; init; } = "";

    /// <summary>The monitors that read an object, given whether it has siblings; or null to read all objects.</summary>
    public Func<FileObject, bool, IReadOnlyList<Subscription>>? ReadersOf { get; init; }

    /// <summary>Whether rows without a header are events. Their columns are called 1, 2 and so on.</summary>
    public bool WantsEvents => Options.Layout is { } layout ? layout == Layout.Events : Options.PreferEvents;

    /// <summary>The request for one object of a file, or null where nobody reads that.</summary>
    public PartRequest? For(FileObject item, bool hasSiblings) => ReadersOf?.Invoke(item, hasSiblings) switch
    {
        null => this,
        [] => null,
        var readers => this with { Columns = () => readers.SelectMany(reader => reader.Binning.StoredColumns) },
    };

    /// <summary>Told what the rows were read as, where that is a guess.</summary>
    public Action<string>? Guessed { get; init; }

    public void Warn(string message) => Options.Warn?.Invoke(message);

    /// <param name="reading">What the rows were read as.</param>
    /// <param name="otherwise">How to ask for another reading; null where there is too little doubt for a warning.</param>
    public void Guess(string reading, string? otherwise)
    {
        Guessed?.Invoke(reading);
        if (otherwise is not null)
        {
            Warn($"it was read as {reading}; {otherwise}");
        }
    }
}
