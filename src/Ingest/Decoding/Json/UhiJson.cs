using System.Runtime.CompilerServices;
using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>The Unified Histogram Interface's JSON, as boost-histogram and hist write it.</summary>
internal static class UhiJson
{
    private const string Format = "UHI JSON";
    private const string Marker = "uhi_schema";

    public static bool IsHistogram(JsonValue value) =>
        value.IsObject && value.Span.IndexOf("\"uhi_schema\""u8) >= 0 && value.AsObject("a histogram")[Marker] is not null;

    public static DecodedMessage? TryDecode(JsonObject json)
    {
        var cells = new StrongBox<long>();
        if (json[Marker] is not null)
        {
            return new DecodedMessage(Format, new DecodedBatch { Histogram = DecodedBatch.Later(() => Read(json, cells)) });
        }

        DecodedBatch[] named =
        [
            .. json.Members.Where(member => IsHistogram(member.Value)).Select(member => new DecodedBatch
            {
                Name = Names.Check(member.Key, "the name"),
                Histogram = DecodedBatch.Later(() => Read(member.Value.AsObject("the histogram"), cells)),
            }),
        ];
        return named.Length == 0 ? null : new DecodedMessage(Format, named);
    }

    private static HistogramData Read(JsonObject histogram, StrongBox<long> cellsOfMessage)
    {
        if (histogram.Required(Marker).AsWhole(Marker) is not 1 and var version)
        {
            throw new InputException($"{Marker} {version} is not known; this version reads {Marker} 1");
        }

        CheckMetadata(histogram);
        var (axes, storage) = (histogram.Required("axes"), histogram.Required("storage").AsObject("storage"));
        var type = storage.Required("type").AsName("storage.type");
        if (type is not ("int" or "double" or "weighted" or "mean" or "weighted_mean"))
        {
            throw new InputException($"storage {Names.Quote(type)} is not known; use int, double, weighted, mean or weighted_mean");
        }

        if (axes.Length("axes") is not (1 or 2) and var rank)
        {
            throw new InputException($"the histogram has {rank} axes; only 1 or 2 can be tested");
        }

        JsonObject[] described = [.. axes.AsItems("axes").Select((axis, i) => axis.AsObject($"axes[{i}]"))];
        Limits.CheckShape([.. described.Select(BinsOf)]);
        Limits.CheckCellsTogether(cellsOfMessage.Value += described.Aggregate(1L, (product, axis) => product * BinsOf(axis)));
        FlowAxis[] read = [.. described.Select((axis, i) => ReadAxis(axis, $"axes[{i}]"))];
        long[] shape = [.. read.Select(axis => (long)axis.Extent)];
        double[] Stored(string key) =>
            storage["values"] is null ? new double[shape.Aggregate((a, b) => a * b)] : ReadArray(storage, key, shape);
        double[] ProfilePart(string key) => storage["values"] is null || storage[key] is not null
            ? Stored(key)
            : throw new InputException($"the storage of a profile needs '{key}'", Reasons.BadCounts);
        HistogramData Strip(double[] values, double[] variances) =>
            FlowBins.Strip(read[0], read.Length == 2 ? read[1] : null, values, variances, xIsFastest: false);
        var cells = type is "mean" or "weighted_mean"
            ? ReadProfile(ProfilePart, Strip, isWeighted: type == "weighted_mean")
            : Strip(Stored("values"), type == "weighted" ? Stored("variances") : []);
        return cells with
        {
            Entries = EntriesOf(histogram) ?? (type == "weighted" && cells.Variances.IsEmpty ? cells.Total : null),
            XLabel = LabelOf(described[0]),
            YLabel = described.Length == 2 ? LabelOf(described[1]) : null,
        };
    }

    // The stored variance is that of the values, with Bessel's correction, and no number where a cell has one entry or none.
    private static HistogramData ReadProfile(Func<string, double[]> stored, Func<double[], double[], HistogramData> strip, bool isWeighted)
    {
        var weights = stored(isWeighted ? "sum_of_weights" : "counts");
        var squaredWeights = isWeighted ? stored("sum_of_weights_squared") : weights;
        var sums = stored("values");
        var squares = stored("variances");
        for (var cell = 0; cell < sums.Length; cell++)
        {
            var mean = weights[cell] == 0 ? 0 : sums[cell];
            var scatter = squares[cell] * (weights[cell] - (squaredWeights[cell] / weights[cell]));
            sums[cell] = weights[cell] * mean;
            squares[cell] = (sums[cell] * mean) + (double.IsFinite(scatter) ? Math.Max(scatter, 0) : 0);
        }

        return strip(weights, squaredWeights) with { Measurements = new(strip(sums, []).Values, strip(squares, []).Values) };
    }

    private static void CheckMetadata(JsonObject histogram)
    {
        var members = histogram["metadata"]?.AsObject("metadata").Members;
        if (members?.FirstOrDefault(member => member.Value.IsObject || member.Value.IsArray).Key is { } nested)
        {
            throw new InputException($"not valid UHI: metadata {Names.Quote(nested)} must be text, a number, or true or false");
        }
    }

    private static double? EntriesOf(JsonObject histogram) =>
        histogram["metadata"]?.AsObject("metadata") is { } metadata && (metadata["entries"] ?? metadata["fEntries"]) is { } entries
        && JsonNumbers.TryParse(entries.Span, out var number) ? number : null;

    private static long BinsOf(JsonObject axis) => axis.Required("type").AsName("the axis type") switch
    {
        "regular" => axis.Required("bins").AsWhole("bins"),
        "variable" => axis.Required("edges").Length("edges") - 1,
        "category_int" or "category_str" => axis.Required("categories").Length("categories"),
        "boolean" => 2,
        var type =>
            throw new InputException($"axis type {Names.Quote(type)} is not known; use regular, variable, a category or boolean"),
    };

    private static FlowAxis ReadAxis(JsonObject axis, string what)
    {
        bool Flag(string key) => axis[key]?.AsBoolean($"{what}.{key}") ?? false;
        double Number(string key) => axis.Required(key).AsNumber($"{what}.{key}");
        var bins = axis.Required("type").AsName("the axis type") switch
        {
            "regular" => Axes.Regular(BinsOf(axis), Number("lower"), Number("upper"), what),
            "variable" => Axes.FromEdges(JsonNumbers.ReadAll(axis.Required("edges"), $"{what}.edges", Grid.MaxCells + 1), what),
            "boolean" => Axes.Labelled(Axis.Unit(2), ["false", "true"], what),
            _ => Axes.Labelled(
                Axis.Unit((int)BinsOf(axis)), axis.Required("categories").AsItems(what).Select(name => name.AsLabel()), what),
        };
        return new FlowAxis(bins, Flag("underflow"), Flag("overflow") || Flag("flow"));
    }

    private static double[] ReadArray(JsonObject storage, string key, long[] shape)
    {
        var array = storage.Required(key);
        if (array.IsString)
        {
            throw new InputException(
                $"storage.{key} points outside the file, to {array.Shown}; write the histogram with its values inline");
        }

        if (storage["index"] is { } index)
        {
            return ReadSparse(index, JsonNumbers.ReadAll(array, key, FlowBins.MostStored), shape);
        }

        var found = JsonMatrix.ShapeOf(array, key);
        return found.SequenceEqual(shape)
            ? JsonMatrix.Read(array, shape, key)
            : throw new InputException(
                $"storage.{key} has the shape {string.Join(" × ", found)}, "
                + $"but the axes with their flow bins need {string.Join(" × ", shape)}");
    }

    private static double[] ReadSparse(JsonValue index, double[] listed, long[] shape)
    {
        if (index.Length("index") != shape.Length || index.AsItems("index").Any(axis => axis.Length("index") != listed.Length))
        {
            throw new InputException(
                $"storage.index must have one list for each axis, each as long as the {listed.Length} values");
        }

        JsonNumbers[] readers = [.. index.AsItems("index").Select((axis, i) => new JsonNumbers(axis, $"index[{i}]"))];
        var values = new double[shape.Aggregate((a, b) => a * b)];
        var bin = 0.0;
        foreach (var value in listed)
        {
            var stored = 0L;
            for (var axis = 0; axis < shape.Length; axis++)
            {
                readers[axis].Read(new Span<double>(ref bin));
                stored = Counts.IsCount(bin) && bin < shape[axis]
                    ? (stored * shape[axis]) + (long)bin
                    : throw new InputException(
                        $"storage.index[{axis}] holds {bin}, but that axis stores bins 0 to {shape[axis] - 1}");
            }

            values[stored] = values[stored] == 0 ? value : throw new InputException("storage.index lists a cell twice");
        }

        return values;
    }

    private static string? LabelOf(JsonObject axis) =>
        axis["metadata"] is { IsObject: true } metadata && metadata.AsObject("metadata") is var about
        && (about["label"] ?? about["name"]) is { IsString: true } label
            ? Names.Shorten(label.AsText("the label"))
            : null;
}
