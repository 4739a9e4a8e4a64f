namespace GofStream.Contracts;

/// <summary>A message that could not be used, with why and where it came from.</summary>
public sealed record DeadLetter
{
    /// <summary>Always <c>dead-letter</c>.</summary>
    public string Type { get; init; } = "dead-letter";

    /// <summary>The same where the letter is published again after a crash.</summary>
    public required string Id { get; init; }

    /// <summary>A short code, such as <c>malformed</c>, <c>binning</c> or <c>late</c>.</summary>
    public required string Reason { get; init; }

    /// <summary>What was wrong, and how to mend it.</summary>
    public required string Message { get; init; }

    /// <summary>The monitor that could not use it; null where none could.</summary>
    public string? Monitor { get; init; }

    /// <summary>Where the message is, for as long as its topic keeps it.</summary>
    public required MessageOrigin Origin { get; init; }

    /// <summary>The entries that it held, where it could be read that far.</summary>
    public long? Entries { get; init; }

    /// <summary>The start of its Kafka key.</summary>
    public string? Key { get; init; }

    /// <summary>The bytes of a message that could not be decoded or binned; base64 in JSON.</summary>
    public ReadOnlyMemory<byte>? Value { get; init; }

    /// <summary>True where <see cref="Value"/> is only the start of a large message.</summary>
    public bool? Truncated { get; init; }
}

/// <summary>The place of a message in Kafka.</summary>
/// <param name="Topic">Its topic.</param>
/// <param name="Partition">Its partition.</param>
/// <param name="Offset">Its offset.</param>
public sealed record MessageOrigin(string Topic, int Partition, long Offset);
