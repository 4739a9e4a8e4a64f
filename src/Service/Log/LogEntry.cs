using System.Text.Json.Serialization;

namespace GofStream.Service.Log;

/// <summary>The head of a record in the binned topic. The body, where there is one, is a record for the monitor.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(BatchEntry), "batch")]
[JsonDerivedType(typeof(RunEntry), "run")]
[JsonDerivedType(typeof(CommandEntry), "command")]
[JsonDerivedType(typeof(ProgressEntry), "progress")]
[JsonDerivedType(typeof(RewindEntry), "rewind")]
[JsonDerivedType(typeof(ClaimEntry), "claim")]
internal abstract record LogEntry;

/// <summary>Data for one monitor, which comes from the named entry of the configuration.</summary>
internal sealed record BatchEntry(string Monitor, string Definition, InputPlace Place) : LogEntry;

/// <summary>The start or stop of a run, for all monitors. It is written to every partition.</summary>
internal sealed record RunEntry(InputPlace Place) : LogEntry;

/// <summary>An operator's command to one monitor.</summary>
internal sealed record CommandEntry(string Monitor) : LogEntry;

/// <summary>
/// How far one replica has read its input partitions. It is written to every partition, behind the data that it covers.
/// </summary>
/// <param name="Inputs">The number of partitions of every input topic, whoever reads them.</param>
/// <param name="Marks">By <see cref="InputPlace.Name"/>: all that arrived there before this time is earlier in the log.</param>
internal sealed record ProgressEntry(
    IReadOnlyDictionary<string, int> Inputs, IReadOnlyDictionary<string, DateTimeOffset> Marks) : LogEntry;

/// <summary>
/// From this message on, an input partition's offsets may mean other messages than they did. It is written to every partition, for a
/// message that contradicts what was read before, and for every message at offset 0.
/// </summary>
/// <param name="Place">The message.</param>
/// <param name="Fingerprint">Its hash, by which a topic that is only read again is told from one that was made again.</param>
internal sealed record RewindEntry(InputPlace Place, long Fingerprint) : LogEntry;

/// <summary>A replica has taken the partition over. Its former owner stops here.</summary>
internal sealed record ClaimEntry(long Epoch) : LogEntry;

/// <summary>The message that an entry was made from.</summary>
/// <param name="Topic">Its topic.</param>
/// <param name="Partition">Its partition.</param>
/// <param name="Offset">Its offset.</param>
/// <param name="Index">Counts the entries that it gave for one monitor.</param>
/// <param name="Timestamp">Its Kafka timestamp, in milliseconds.</param>
internal sealed record InputPlace(string Topic, int Partition, long Offset, int Index, long Timestamp)
{
    public static string Name(string topic, int partition) => $"{topic}/{partition}";
}
