using System.Runtime.InteropServices;
using Google.FlatBuffers;

namespace GofStream.Ingest.Tests;

/// <summary>Builds ESS messages slot by slot, as the schemas of ess-dmsc/streaming-data-types lay them out.</summary>
internal static class EssMessages
{
    public static byte[] Ev44(string source, int[] pixels, int[]? times = null, long nanoseconds = 0) =>
        Build("ev44", [source, 7L, new[] { nanoseconds }, new int[1], times ?? new int[pixels.Length], pixels]);

    public static byte[] Ev42(string source, uint[] pixels, uint[] times, long nanoseconds = 0) =>
        Build("ev42", [source, 7L, nanoseconds, times, pixels]);

    public static byte[] RunStart(string run, long milliseconds) => Build("pl72", [milliseconds, 0L, run, "instrument"]);

    public static byte[] RunStop(string run, long milliseconds) => Build("6s4t", [milliseconds, run]);

    /// <summary>An hs00 or hs01 message. With a slice, the values are those of the slice.</summary>
    public static byte[] Histogram(
        string schema,
        string? source,
        double[][] edges,
        Array values,
        string? info = null,
        (int[] Shape, int[] Offset)? slice = null,
        bool hasUpperBoundary = true)
    {
        var spare = hasUpperBoundary ? 1 : 0;
        var dimensions = edges.Select(axis => new Fields(axis.Length - spare, null, "label", TagOf(axis), new Fields(axis)))
            .ToArray();
        var shape = slice?.Shape ?? [.. edges.Select(axis => axis.Length - spare)];
        return Build(
            schema, [source, 0L, dimensions, 0L, shape, slice?.Offset, TagOf(values), new Fields(values), null, null, info]);
    }

    public static byte[] DataArray(string source, params (string Name, string[] Axes, long[] Shape, Array Values)[] variables) =>
        Build(
            "da00",
            [source, 0L, variables.Select(
                v => new Fields(v.Name, null, null, null, TypeOf(v.Values), v.Axes, v.Shape, BytesOf(v.Values))).ToArray()]);

    public static byte[] Build(string schema, object?[] fields)
    {
        var builder = new FlatBufferBuilder(1024);
        builder.Finish(Add(builder, new Fields(fields)), schema);
        return builder.SizedByteArray();
    }

    private static byte TagOf(Array values) => values switch { int[] => 1, long[] => 2, double[] => 3, _ => 4 };

    private static byte TypeOf(Array values) => values switch { short[] => 3, int[] => 5, long[] => 7, float[] => 9, _ => 10 };

    private static byte[] BytesOf(Array values) =>
        MemoryMarshal.CreateSpan(ref MemoryMarshal.GetArrayDataReference(values), Buffer.ByteLength(values)).ToArray();

    private static int Add(FlatBufferBuilder builder, object value)
    {
        switch (value)
        {
            case string text:
                return builder.CreateString(text).Value;
            case Fields table:
                return AddTable(builder, table.Values);
            case object[] items:
                var offsets = Array.ConvertAll(items, item => Add(builder, item));
                builder.StartVector(sizeof(int), items.Length, sizeof(int));
                offsets.Reverse().ToList().ForEach(builder.AddOffset);
                return builder.EndVector().Value;
            default:
                var numbers = (Array)value;
                var size = Marshal.SizeOf(numbers.GetType().GetElementType()!);
                builder.StartVector(size, numbers.Length, size);
                builder.Add(BytesOf(numbers));
                return builder.EndVector().Value;
        }
    }

    private static int AddTable(FlatBufferBuilder builder, object?[] fields)
    {
        var offsets = Array.ConvertAll(fields, field => field is null or ValueType ? 0 : Add(builder, field));
        builder.StartTable(fields.Length);
        foreach (var (slot, field) in fields.Index())
        {
            builder.AddLong(slot, field as long? ?? 0, 0);
            builder.AddInt(slot, field as int? ?? 0, 0);
            builder.AddByte(slot, field as byte? ?? 0, 0);
            builder.AddOffset(slot, offsets[slot], 0);
        }

        return builder.EndTable();
    }

    private sealed record Fields(params object?[] Values);
}
