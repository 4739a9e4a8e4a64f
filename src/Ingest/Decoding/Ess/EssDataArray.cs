using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>The data array schema da00: named variables, of which <c>signal</c> holds the counts.</summary>
internal static class EssDataArray
{
    private const int MostVariables = 1024;
    private const int MostDimensions = 64;
    private const double SecondsTo2001 = 978_307_200;

    private static readonly NumberType[] Types =
    [
        NumberType.Int8, NumberType.UInt8, NumberType.Int16, NumberType.UInt16, NumberType.Int32,
        NumberType.UInt32, NumberType.Int64, NumberType.UInt64, NumberType.Float32, NumberType.Float64,
    ];

    public static DecodedMessage Decode(FlatTable message) => new("da00", new DecodedBatch
    {
        Source = message.Name(0, "source_name"),
        Time = UpdateTimeOf(message) ?? Times.FromNanoseconds(message.Int64(1)),
        Histogram = DecodedBatch.Later(() => Read(VariablesOf(message))),
    });

    private static Variable[] VariablesOf(FlatTable message) =>
        [.. message.Children(2, MostVariables).Select(table => new Variable(table))];

    // esslivedata stamps a running total with the start of its accumulation, and gives the time of the update as a scalar.
    private static DateTimeOffset? UpdateTimeOf(FlatTable message)
    {
        try
        {
            var scalar = Array.Find(VariablesOf(message), variable => variable is { Name: "time", Shape: [] or [1] });

            // A smaller number is a duration or a time of flight, not a date.
            return scalar?.Values(1)[0] is >= SecondsTo2001 and < 1e20 and var number
                && Times.FromNumber((decimal)number) is { Year: > 2000 and < 2200 } time ? time : null;
        }
        catch (InputException)
        {
            // The damage is reported if a monitor wants the counts.
            return null;
        }
    }

    private static HistogramData Read(Variable[] variables)
    {
        var signal = Array.Find(variables, variable => variable.Name == "signal")
            ?? throw new InputException(
                $"da00 holds no counts: none of its variables ({Suggestions.List(variables.Select(v => v.Name))}) is 'signal'",
                Reasons.BadCounts);

        // A frame of a time series has a leading axis of length 1.
        var names = signal.Axes;
        var stored = signal.Shape;
        int[] kept = [.. Enumerable.Range(0, stored.Length).Where(i => stored.Length <= 2 || stored[i] != 1)];
        long[] shape = [.. kept.Select(i => stored[i])];
        Limits.CheckShape(shape);
        var values = signal.Values(shape.Aggregate((a, b) => a * b));
        string?[] labels = [.. kept.Select(i => names.ElementAtOrDefault(i))];
        Axis?[] axes = [.. labels.Select((name, i) => EdgesOf(variables, name, shape[i]))];
        var masked = TakeMasked(values, height: shape.Length == 2 ? (int)shape[1] : 1);
        return Axes.Around(values, shape, axes[0], axes.ElementAtOrDefault(1)) with
        {
            Ceiling = signal.Type.Ceiling,
            XLabel = labels[0],
            YLabel = labels.ElementAtOrDefault(1),
            Masked = masked,
            Warnings = masked.Count == 0
                ? []
                : [$"the producer masks cells with NaN, first {masked[0]}; a monitor needs them in its own mask"],
        };
    }

    /// <summary>Sets each NaN to 0, and returns them as runs along y.</summary>
    private static List<CellBlock> TakeMasked(double[] values, int height)
    {
        var masked = new List<CellBlock>();
        for (var cell = 0; cell < values.Length; cell++)
        {
            if (!double.IsNaN(values[cell]))
            {
                continue;
            }

            values[cell] = 0;
            var (ix, iy) = Math.DivRem(cell, height);
            if (masked is [.., var last] && last.X0 == ix && last.Y1 == iy - 1)
            {
                masked[^1] = last with { Y1 = iy };
            }
            else
            {
                masked.Add(new CellBlock(ix, ix, iy, iy));
            }
        }

        return masked;
    }

    private static Axis? EdgesOf(Variable[] variables, string? axis, long bins) =>
        variables.Where(variable => axis is not null && variable.Shape.SequenceEqual([bins + 1]))
            .Where(variable => variable.Name == axis || variable.Axes.SequenceEqual([axis]))
            .OrderBy(variable => variable.Name != axis)
            .FirstOrDefault() is { } edges
            ? Axes.FromEdges(edges.Values(bins + 1), $"the variable {Names.Quote(edges.Name)}")
            : null;

    private sealed class Variable(FlatTable table)
    {
        public string Name { get; } = table.Name(0, "a variable's name") ?? "";

        public string[] Axes => table.NameList(5, MostDimensions, "an axis");

        public long[] Shape => table.Vector(6, sizeof(long)) is { Length: <= MostDimensions * sizeof(long) } bytes
            ? [.. NumberType.Int64.ToArray(bytes.Span).Select(length => (long)length)]
            : throw new InputException($"{Names.Quote(Name)} has more than the limit of {MostDimensions} axes", Reasons.Limit);

        public NumberType Type => Types.ElementAtOrDefault(table.Byte(4) - 1)
            ?? throw new InputException($"{Names.Quote(Name)} is of data_type {table.Byte(4)}, which is not a number type");

        public double[] Values(long count) => table.Vector(7, 1) is var bytes && bytes.Length == count * Type.Size
            ? Type.ToArray(bytes.Span)
            : throw new InputException(
                $"{Names.Quote(Name)} has {bytes.Length:N0} bytes, but its shape and type need {count * Type.Size:N0}");
    }
}
