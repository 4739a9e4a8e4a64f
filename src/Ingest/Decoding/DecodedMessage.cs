using GofStream.Contracts;

namespace GofStream.Ingest;

/// <summary>What one message holds, whatever its format.</summary>
internal sealed record DecodedMessage(string Format, params IReadOnlyList<DecodedBatch> Batches)
{
    public RunBoundary? Boundary { get; init; }

    public RunBoundary? PlannedStop { get; init; }

    /// <summary>Whether the message or its file holds other histograms, so that a key alone does not pick one.</summary>
    public bool HasSiblings { get => field || Batches.Count > 1; init; }

    /// <summary>What <c>file:name</c> can pick from this message.</summary>
    public IEnumerable<string> BatchNames => Batches.Select(batch => batch.Name ?? batch.Source).OfType<string>();

    /// <summary>Whether this is a FlatBuffers message of a schema that holds nothing to monitor.</summary>
    public bool IsOtherSchema => Batches.Count == 0 && Boundary is null;
}

/// <summary>A histogram or some events. The contents are decoded only once somebody wants them.</summary>
internal sealed record DecodedBatch
{
    /// <summary>The source that the message itself names.</summary>
    public string? Source { get; init; }

    /// <summary>The histogram's own name, in the formats that give one.</summary>
    public string? Name { get; init; }

    public DateTimeOffset? Time { get; init; }

    public string? Run { get; init; }

    public string? Id { get; init; }

    public double? Exposure { get; init; }

    public IReadOnlyDictionary<string, string>? Labels { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public Lazy<HistogramData>? Histogram { get; init; }

    public EventColumns? Events { get; init; }

    /// <summary>The object that it came from, in a file of named objects.</summary>
    public FileObject? Object { get; init; }

    /// <summary>Whether other objects of that file are read too.</summary>
    public bool HasSiblings { get; init; }

    /// <summary>A whole table, where no columns were asked for. <see cref="Events"/> then only names them.</summary>
    public ColumnTable? Table { get; init; }

    public static Lazy<HistogramData> Later(Func<HistogramData> decode) =>
        new(() => decode().WithSaturationWarning(), LazyThreadSafetyMode.None);

    /// <summary>The sources by which a monitor may ask for this batch, the preferred one first.</summary>
    /// <param name="key">The Kafka key, or the default source of a file.</param>
    /// <param name="hasSiblings">
    /// Whether the message holds other histograms, so that its key alone does not pick this one.
    /// </param>
    public string[] Sources(string? key, bool hasSiblings) => (Source, Name, key) switch
    {
        ({ } source, null, _) => [source],
        ({ } source, { } name, _) => [source, $"{source}/{name}"],
        (null, null, null) => [],
        (null, null, _) => [key],
        (null, { } name, null) => [name],
        (null, { } name, _) => hasSiblings ? [$"{key}/{name}", name] : [key, $"{key}/{name}", name],
    };
}
