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

        var data = file.ReadData(binning);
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
        if (command.Counts is { } counts)
        {
            return new() { Counts = Sum(counts, map), Outside = command.Outside };
        }

        var values = new Dictionary<string, double[]> { [Probabilities] = Sum(command.Probabilities!, map) };
        if (command.Variances is [_, ..] variances)
        {
            values[Variances] = Sum(variances, map);
        }

        return new() { Values = values, Outside = command.Outside };
    }

    public static BinnedModel ModelOf(DataArrays arrays, Grid grid) =>
        new(grid, arrays.Values[Probabilities], arrays.Values.GetValueOrDefault(Variances), arrays.Outside);

    // Counts are a sample, with its own noise. Probabilities and weighted entries are a model.
    private static UploadReference Fill(UploadReference command, HistogramData data)
    {
        if (!data.IsModel && data.Variances.IsEmpty)
        {
            return command with { Counts = data.ToHistogram().Counts.ToArray(), Outside = data.Outside };
        }

        // NaN has no JSON, so it could not even reach the monitor to be refused there.
        data.ToModel();
        return command with { Probabilities = data.Values.ToArray(), Variances = data.Variances.ToArray(), Outside = data.Outside };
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
