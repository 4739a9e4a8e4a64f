namespace GofStream.Ingest;

/// <summary>One message of a file, or one piece of its events.</summary>
/// <param name="Line">Where it starts, or 0 where it is the whole file or has no lines.</param>
/// <param name="Decode">Gives the contents, which hold only until the next part is read.</param>
internal sealed record FilePart(long Line, Func<DecodedMessage> Decode)
{
    /// <summary>The bytes, where they are a message as they stand.</summary>
    public ReadOnlyMemory<byte>? Message { get; init; }

    public static FilePart OfMessage(ReadOnlyMemory<byte> message, long line = 0) =>
        new(line, () => MessageDecoder.Decode(message)) { Message = message };

    public static FilePart OfHistogram(string format, HistogramData histogram) =>
        new(0, () => new DecodedMessage(format, new DecodedBatch { Histogram = DecodedBatch.Later(() => histogram) }));
}

/// <summary>What one pass over a file asks of its reader.</summary>
/// <param name="Options">With warnings that already name the file.</param>
/// <param name="Batching">How events are cut into batches.</param>
/// <param name="Columns">The columns to read from events; null for all that hold numbers.</param>
/// <param name="Member">The name after the colon in <c>file:name</c>.</param>
internal sealed record PartRequest(ReadOptions Options, BatchOptions Batching, Func<IEnumerable<string>?> Columns, string? Member)
{
    /// <summary>Whether rows without a header are events. Their columns are called 1, 2 and so on.</summary>
    public bool WantsEvents => Options.Layout is { } layout ? layout == Layout.Events : Options.PreferEvents;

    public void Warn(string message) => Options.Warn?.Invoke(message);
}
