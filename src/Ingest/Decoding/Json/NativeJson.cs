using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>GofStream's own JSON: batches, histogram files and model files.</summary>
internal static class NativeJson
{
    private const string Format = "GofStream JSON";
    private const int MostMisspellingsChecked = 64;

    private static readonly string[] Contents = ["counts", "events", "probabilities"];
    private static readonly string[] Keys =
    [
        .. Contents, "source", "time", "run", "id", "exposure", "labels", "x", "y", "outside", "variances", "underflow", "overflow",
        "missing",
    ];

    // What people call the edges that numpy.histogram and R's hist give them.
    private static readonly string[] XEdges = ["xedges", "x_edges", "edges", "bin_edges", "breaks", "bins"];
    private static readonly string[] YEdges = ["yedges", "y_edges"];

    public static DecodedMessage? TryDecode(JsonObject json)
    {
        var given = Array.FindAll(Contents, key => json[key] is not null);
        if (json["weights"] is { IsArray: true } && (given is [] || (given is ["counts"] && json["variances"] is not null)))
        {
            given = ["weights"];
        }

        if (given.Length == 0 || UhiJson.IsHistogram(json[given[0]]!.Value))
        {
            return null;
        }

        if (given.Length > 1)
        {
            throw new InputException($"it has both '{given[0]}' and '{given[1]}'; send one of them");
        }

        var events = json["events"];
        return new DecodedMessage(Format, new DecodedBatch
        {
            Source = json["source"]?.AsName("source") is { Length: > 0 } source ? source : null,
            Time = json["time"] is { } time ? Times.Parse(time.AsName("time"), order: null) : null,
            Run = json["run"]?.AsName("run"),
            Id = json["id"]?.AsName("id"),
            Exposure = json["exposure"] is { } exposure ? ReadExposure(exposure) : null,
            Labels = json["labels"] is { } labels ? ReadLabels(labels.AsObject("labels")) : null,
            Warnings = Misspellings(json),
            Events = events is null ? null : ReadEvents(events.Value.AsObject("events")),
            Histogram = events is null ? DecodedBatch.Later(() => ReadHistogram(json, given[0])) : null,
        });
    }

    /// <summary>Bare counts, as <c>json.dump(counts.tolist())</c> writes them.</summary>
    public static DecodedMessage DecodeMatrix(JsonValue counts)
    {
        if (counts.AsItems("counts").Take(1).Any(first => first.IsObject))
        {
            throw new InputException("it is a list of objects; send each batch as a message of its own");
        }

        var histogram = DecodedBatch.Later(() =>
        {
            var shape = JsonMatrix.ShapeOf(counts, "counts");
            Limits.CheckShape(shape);
            return Axes.Around(JsonMatrix.Read(counts, shape, "counts"), shape);
        });
        return new DecodedMessage(Format, new DecodedBatch { Histogram = histogram });
    }

    private static HistogramData ReadHistogram(JsonObject json, string key)
    {
        var shape = JsonMatrix.ShapeOf(json.Required(key), key);
        Limits.CheckShape(shape);
        var (x, y) = (ReadAxis(json["x"], "x"), ReadAxis(json["y"], "y"));
        var values = JsonMatrix.Read(json.Required(key), shape, key);

        // With one axis alone, a single row or column is a 1D histogram.
        var isFlat = x is not null && y is null && shape.Length == 2 && x.Bins == values.Length;
        if (key == "weights" && json["variances"] is null)
        {
            throw new InputException("it has weights but no variances; add the sum of the squared weights in each cell", Reasons.BadCounts);
        }

        var flow = ReadFlow(json);
        return Axes.Around(values, isFlat ? [values.Length] : shape, x, y) with
        {
            IsModel = key == "probabilities",
            Measurements = key == "counts" ? ReadMeasurements(json, shape) : null,
            Outside = json["outside"]?.AsNumber("outside") ?? flow?.Total,
            Flow = flow,
            EdgesBeside = x is null && y is null ? GridBeside(json, shape) : null,
            Missing = NumberOrNull(json["missing"]) is { } missing && Counts.IsCount(missing) ? missing : null,
            Entries = NumberOrNull(json["entries"]),
            Variances = json["variances"] is { } variances ? ReadVariances(variances, shape) : default,
        };
    }

    // Producers of plain counts may have keys of their own by these names, so what does not fit is left to the monitor that needs it.
    private static Measurements? ReadMeasurements(JsonObject json, long[] shape)
    {
        double[]? Cells(string key) => json[key] is { IsArray: true } cells && JsonMatrix.ShapeOf(cells, key).SequenceEqual(shape)
            ? JsonMatrix.Read(cells, shape, key)
            : null;
        try
        {
            if (Cells("passed") is { } passed)
            {
                return new(passed) { IsBesideCounts = true };
            }

            return Cells("sumOfSquares") is { } squares && Cells("sum") is { } sums ? new(sums, squares) { IsBesideCounts = true } : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static double[] ReadVariances(JsonValue variances, long[] shape) =>
        JsonMatrix.ShapeOf(variances, "variances").SequenceEqual(shape)
            ? JsonMatrix.Read(variances, shape, "variances")
            : throw new InputException($"variances must have the shape of the values, {string.Join(" × ", shape)}");

    // Producers may have keys of their own by these names.
    private static double? NumberOrNull(JsonValue? value) => value is { } given && JsonNumbers.TryParse(given.Span, out var n) ? n : null;

    // One number for x, or one for each axis.
    private static FlowCounts? ReadFlow(JsonObject json)
    {
        double[]? Side(string key)
        {
            var given = json[key] is { IsArray: true } list ? list.AsItems(key).Take(3).Select(item => (JsonValue?)item) : [json[key]];
            double[] sums = [.. given.Select(item => NumberOrNull(item) ?? double.NaN)];
            return sums.Length is 1 or 2 && sums.All(sum => sum >= 0 && double.IsFinite(sum)) ? sums : null;
        }

        if (Side("underflow") is not { } below || Side("overflow") is not { } above)
        {
            return null;
        }

        var flow = new FlowCounts(below.FirstOrDefault(), above.FirstOrDefault(), below.ElementAtOrDefault(1), above.ElementAtOrDefault(1));
        return json["outside"] is { } outside && outside.AsNumber("outside") != flow.Total ? null : flow;
    }

    private static Grid? GridBeside(JsonObject json, long[] shape)
    {
        Axis? Find(string[] keys, long bins) =>
            keys.FirstOrDefault(key => json[key] is { IsArray: true } list && list.Length(key) == bins + 1) is { } found
                ? ReadAxis(json[found], found)
                : null;
        try
        {
            var y = shape.Length == 2 ? Find(YEdges, shape[1]) : null;
            return Find(XEdges, shape[0]) is { } x && (y is not null || shape.Length == 1) ? new Grid(x, y) : null;
        }
        catch (InputException)
        {
            // A producer's own list by one of these names is not ours to refuse.
            return null;
        }
    }

    private static Axis? ReadAxis(JsonValue? value, string name)
    {
        if (value is { IsArray: true } listed)
        {
            return Axes.FromEdges(JsonNumbers.ReadAll(listed, name, Grid.MaxCells + 1), name);
        }

        if (value?.AsObject(name) is not { } axis)
        {
            return null;
        }

        var labels = (axis["labels"] ?? axis["categories"]) is { IsArray: true } names
            ? names.AsItems($"{name}.labels").Take(Grid.MaxCells + 1).Select(label => label.AsLabel()).ToList()
            : null;
        double Number(string key) => axis.Required(key).AsNumber($"{name}.{key}");
        var bins = (axis["edges"], labels) switch
        {
            ({ } edges, _) => Axes.FromEdges(JsonNumbers.ReadAll(edges, $"{name}.edges", Grid.MaxCells + 1), name),
            (_, { Count: var count }) when axis["min"] is null => Axes.Regular(count, 0, count, name),
            _ => Axes.Regular(axis.Required("bins").AsWhole($"{name}.bins"), Number("min"), Number("max"), name),
        };
        return labels is null ? bins : Axes.Labelled(bins, labels, name);
    }

    private static EventColumns ReadEvents(JsonObject events)
    {
        string[] names = [.. events.Members.Keys.Select(name => Names.Check(name, "the column"))];
        JsonValue[] columns = [.. events.Members.Values];
        int[] lengths = [.. columns.Select((column, i) => column.Length($"events.{names[i]}"))];
        if (Array.FindIndex(lengths, length => length != lengths[0]) is >= 0 and var odd)
        {
            throw new InputException(
                $"column {Names.Quote(names[odd])} has {lengths[odd]} values and {Names.Quote(names[0])} has {lengths[0]}; "
                + "all columns must be equally long");
        }

        return new EventColumns(names, lengths.FirstOrDefault(), i => new JsonNumbers(columns[i], $"events.{names[i]}"));
    }

    private static double ReadExposure(JsonValue value) =>
        value.AsNumber("exposure") is >= 0 and <= double.MaxValue and var exposure
            ? exposure
            : throw value.Mismatch("exposure", "a finite number, 0 or more");

    private static Dictionary<string, string> ReadLabels(JsonObject labels) =>
        labels.Members.Count > Limits.Labels
            ? throw new InputException($"{labels.Members.Count} labels are above the limit of {Limits.Labels}", Reasons.Limit)
            : labels.Members.Where(label => !label.Value.IsNull).ToDictionary(
                label => Names.Check(label.Key, "the label"),
                label => label.Value.Span is [(byte)'t' or (byte)'f', ..]
                    ? label.Value.AsBoolean("a label") ? "true" : "false"
                    : label.Value.AsName("a label"));

    // Producers may add keys of their own, so only a near miss is worth a word.
    private static string[] Misspellings(JsonObject json) =>
    [
        .. from key in json.Members.Keys.Take(MostMisspellingsChecked)
           where !Keys.Contains(key.Trim(), StringComparer.OrdinalIgnoreCase)
           let meant = Suggestions.Closest(key, Keys.Where(known => json[known] is null))
           where meant is not null
           select $"the key {Names.Quote(key)} was ignored; did you mean '{meant}'?",
    ];
}
