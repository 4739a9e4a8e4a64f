using System.Buffers;
using System.Text.Json;
using GofStream.Contracts;
using GofStream.Stats.Measured;

namespace GofStream.Ingest;

/// <summary>Writes a batch from a table or an array as GofStream's JSON. Numbers keep every bit.</summary>
internal static class BatchWriter
{
    public static ReadOnlyMemory<byte> Write(DecodedBatch batch, string source)
    {
        var buffer = new ArrayBufferWriter<byte>(4096);
        using (var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Encoder = Messages.Json.Encoder }))
        {
            json.WriteStartObject();
            json.WriteString("source", source);
            WriteIfGiven(json, "time", batch.Time);
            WriteIfGiven(json, "run", batch.Run);
            WriteIfGiven(json, "exposure", batch.Exposure);
            if (batch.Events is { } events)
            {
                WriteEvents(json, events);
            }
            else
            {
                WriteHistogram(json, batch.Histogram!.Value);
            }

            json.WriteEndObject();
        }

        return buffer.WrittenMemory;
    }

    private static void WriteIfGiven<T>(Utf8JsonWriter json, string key, T? value)
    {
        if (value is not null)
        {
            json.WritePropertyName(key);
            JsonSerializer.Serialize(json, value, Messages.Json);
        }
    }

    private static void WriteEvents(Utf8JsonWriter json, EventColumns events)
    {
        var values = new double[events.Count];
        json.WriteStartObject("events");
        foreach (var (index, name) in events.Names.Index())
        {
            events.Open(index).Read(values);
            json.WriteStartArray(name);
            foreach (var value in values)
            {
                if (double.IsFinite(value))
                {
                    json.WriteNumberValue(value);
                }
                else
                {
                    json.WriteStringValue(double.IsNaN(value) ? null : value > 0 ? "Infinity" : "-Infinity");
                }
            }

            json.WriteEndArray();
        }

        json.WriteEndObject();
    }

    private static void WriteMeasured(Utf8JsonWriter json, MeasuredHistogram histogram)
    {
        object Nested<T>(T[] cells) => histogram.Grid.Y is null ? cells : cells.Chunk(histogram.Grid.Ny);
        WriteIfGiven(json, "outside", histogram.Entries.Outside);
        WriteIfGiven(json, "counts", histogram is WeightedHistogram ? null : Nested(histogram.Entries.Counts.ToArray()));
        foreach (var (name, sums) in histogram.Sums)
        {
            WriteIfGiven(json, name, Nested(sums));
        }
    }

    private static void WriteHistogram(Utf8JsonWriter json, HistogramData histogram)
    {
        var grid = histogram.Grid;
        WriteIfGiven(json, "x", histogram.HasX || grid.X.Labels is not null ? AxisSpecs.Of(grid.X) : null);
        WriteIfGiven(json, "y", histogram.HasY || grid.Y?.Labels is not null ? AxisSpecs.Of(grid.Y) : null);
        if (MeasuredBatches.For(histogram) is { } kind)
        {
            WriteMeasured(json, kind.Convert(histogram));
            return;
        }

        var counts = histogram.ToCounts();
        WriteIfGiven(json, "outside", histogram.Outside);
        WriteIfGiven<double[]>(json, "underflow", histogram.Flow is { } below ? [below.BelowX, below.BelowY] : null);
        WriteIfGiven<double[]>(json, "overflow", histogram.Flow is { } above ? [above.AboveX, above.AboveY] : null);
        WriteIfGiven(json, "missing", histogram.Missing);
        WriteIfGiven<object>(json, "counts", grid.Y is null ? counts : counts.Chunk(grid.Ny));
    }
}
