using System.Numerics;
using GofStream.Contracts;
using GofStream.Ingest;
using GofStream.Stats;

namespace GofStream.Monitor.Kinds;

/// <summary>An uploaded histogram or model, on its way from a file to a command and from there to the monitor's own arrays.</summary>
internal static class CountUploads
{
    private const string Probabilities = "probabilities";
    private const string Variances = "variances";

    public static UploadReference Fill(UploadReference command, DataFile file, Binning binning)
    {
        if (binning.Grid is null)
        {
            throw new InputException("The monitor takes its cells from its first batch; upload after that.");
        }

        var data = file.ReadData(binning).WithNoOtherCategories();
        return InputException.At(file.Name, () => Fill(command, data));
    }

    /// <exception cref="RefusalException">The command's data do not fit.</exception>
    public static DataArrays Read(UploadReference command, MonitorContext monitor)
    {
        if (command.Points is not null || (command.Counts is null) == (command.Probabilities is null))
        {
            throw new RefusalException("give either counts or probabilities");
        }

        if (command is { Counts: not null, Outside: { } outside }
            && !(double.IsInteger(outside) && outside is >= 0 and <= Histogram.MaxEntries))
        {
            throw new RefusalException($"the entries off the axes ({outside}) must be a whole number, 0 or more");
        }

        var grid = monitor.Grid ?? throw new RefusalException("the monitor has no cells before its first batch");
        var own = AxisSpecs.ToGrid(command.X, command.Y) ?? grid;
        var map = CellMap.Between(own, grid) ?? throw GridConformance.Mismatch(own, grid);
        if (map.HasFlow)
        {
            throw GridConformance.Mismatch(own, grid);
        }

        if (command.Missing is < 0 or > Histogram.MaxEntries)
        {
            throw new RefusalException($"the events without a value ({command.Missing}) must be between 0 and 2^53");
        }

        monitor.Grid = BinLabels.Adopt(grid, own);
        var flow = Sides.Of(command.Flow);
        if (command.Counts is { } counts)
        {
            var histogram = new Histogram(grid, Sum(counts, map), (long?)command.Outside) { Missing = command.Missing };
            return new() { Counts = [.. histogram.Counts], Outside = command.Outside, Flow = flow, Missing = MissingShare.Of(histogram) };
        }

        var values = new Dictionary<string, double[]> { [Probabilities] = Sum(command.Probabilities!, map) };
        if (command.Variances is [_, ..] variances)
        {
            values[Variances] = Sum(variances, map);
        }

        return new() { Values = values, Outside = command.Outside, Flow = flow };
    }

    public static BinnedModel ModelOf(DataArrays arrays, Grid grid) =>
        new(grid, arrays.Values[Probabilities], arrays.Values.GetValueOrDefault(Variances), arrays.Outside) { Flow = arrays.Flow };

    // Counts are a sample, with its own noise. Probabilities and weighted entries are a model.
    private static UploadReference Fill(UploadReference command, HistogramData data)
    {
        command = command with { X = AxisSpecs.Of(data.Grid.X), Y = AxisSpecs.Of(data.Grid.Y) };
        if (data is { IsModel: false, Variances.IsEmpty: true, IsScaled: false })
        {
            var counts = data.ToHistogram();
            return command with
            {
                Counts = counts.Counts.ToArray(),
                Outside = counts.Outside,
                Flow = counts.Flow?.ToArray(),
                Missing = counts.Missing,
            };
        }

        var model = data.ToModel();
        var probabilities = model.Probabilities.ToArray();
        return command with
        {
            Probabilities = probabilities,
            Variances = [.. model.RelativeVariances.ToArray().Zip(probabilities, (relative, share) => relative * share * share)],
            Outside = model.OutsideShare / (1 - model.OutsideShare),
            Flow = model.Flow?.ToArray(),
        };
    }

    // A negative value could hide in a sum.
    private static T[] Sum<T>(IReadOnlyList<T> given, CellMap map)
        where T : INumber<T>
    {
        T[] values = [.. given];
        var negative = Array.FindIndex(values, value => value < T.Zero);
        return negative < 0
            ? map.Sum<T>(values)
            : throw new RefusalException($"value {negative} is {values[negative]}; none may be negative");
    }
}
