using System.Buffers;
using System.Globalization;
using System.Text.Json;
using PureHDF;
using PureHDF.VOL.Native;

namespace GofStream.Ingest;

/// <summary>A UHI histogram in HDF5. It has the structure of the JSON form, and so is rewritten as that and read by its reader.</summary>
internal static class UhiGroup
{
    public static HistogramData Read(Hdf5Group histogram)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            WriteAttributes(json, histogram.Source);
            json.WriteStartArray("axes");
            foreach (var axis in AxesOf(histogram))
            {
                WriteGroup(json, axis);
            }

            json.WriteEndArray();
            json.WritePropertyName("storage");
            WriteGroup(
                json, histogram.Groups.ContainsKey("storage") ? histogram.Open("storage") : throw new InputException("it has no storage"));
            json.WriteEndObject();
        }

        return MessageDecoder.Decode(buffer.WrittenMemory).Batches[0].Histogram!.Value;
    }

    private static IEnumerable<Hdf5Group> AxesOf(Hdf5Group histogram)
    {
        var references = histogram.Find("axes") ?? throw new InputException("it has no axes");
        references.CheckSize(Limits.Depth);
        return references.Read<NativeObjectReference1[]>()
            .Select(reference => new Hdf5Group((IH5Group)((NativeGroup)histogram.Root).Get(reference), histogram.Root, histogram.Path));
    }

    private static void WriteGroup(Utf8JsonWriter json, Hdf5Group group)
    {
        if (group.Elsewhere.Count > 0)
        {
            throw new InputException(NexusData.InAnotherFile);
        }

        json.WriteStartObject();
        WriteAttributes(json, group.Source);
        foreach (var (name, dataset) in group.Datasets)
        {
            json.WritePropertyName(name);
            if (dataset.Type.IsText())
            {
                JsonSerializer.Serialize(json, dataset.ReadTexts());
            }
            else
            {
                WriteArray(json, dataset.ReadNumbers(), dataset.Shape());
            }
        }

        if (group.Groups.TryGetValue("metadata", out var metadata))
        {
            json.WriteStartObject("metadata");
            WriteAttributes(json, metadata);
            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    private static void WriteAttributes(Utf8JsonWriter json, IH5Object owner)
    {
        foreach (var attribute in owner.Attributes())
        {
            if (owner.Text(attribute.Name) is { } text)
            {
                json.WriteString(attribute.Name, text);
            }
            else if (owner.Numbers(attribute.Name) is [var number] && double.IsFinite(number))
            {
                // Python's booleans are stored as an enumeration.
                var isBoolean = attribute.Type.Class == H5DataTypeClass.Enumerated
                    || attribute.Name.EndsWith("flow", StringComparison.Ordinal);
                json.WritePropertyName(attribute.Name);
                JsonSerializer.Serialize<object>(json, isBoolean ? number != 0 : number);
            }
        }
    }

    private static void WriteArray(Utf8JsonWriter json, ReadOnlySpan<double> values, ReadOnlySpan<long> shape)
    {
        if (json.BytesCommitted > Limits.MessageBytes)
        {
            throw Limits.TooManyBytes();
        }

        if (shape.IsEmpty)
        {
            json.WriteRawValue(values[0].ToString(CultureInfo.InvariantCulture), skipInputValidation: true);
            return;
        }

        json.WriteStartArray();
        var step = values.Length / (int)Math.Max(shape[0], 1);
        for (var i = 0; i < shape[0]; i++)
        {
            WriteArray(json, values.Slice(i * step, step), shape[1..]);
        }

        json.WriteEndArray();
    }
}
