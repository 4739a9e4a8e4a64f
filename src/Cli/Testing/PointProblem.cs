using GofStream.Configuration.Models;
using GofStream.Ingest;
using GofStream.Monitor;
using GofStream.Stats;

namespace GofStream.Cli.Testing;

/// <summary>Sets up an unbinned or hybrid test.</summary>
internal static class PointProblem
{
    // A wider table is likely to have event numbers or times among its columns, which differ between any two files.
    private const int MostImpliedColumns = 5;

    public static TestProblem Read(TestRequest request, DataFile data, DataFile? reference)
    {
        var available = FileSurvey.ColumnsOf(data)
            ?? throw new InputException($"{data.Name}: it is a histogram, but an unbinned test needs events");
        var columns = ColumnChoice.For(request.Events, data, available, MostImpliedColumns);
        var binning = new Binning { Columns = columns, Pixels = request.Events.Pixels };
        var points = new Points(columns.Count, data.ReadPoints(binning));
        var (label, text, against) =
            reference is null ? AgainstModel(request, columns) : AgainstReference(reference, points, binning);
        return new TestProblem
        {
            Facts = [("Data", $"{data.Name}, {points.Count:N0} points"), (label, text), ("Columns", string.Join(", ", columns))],
            Against = label.ToLowerInvariant(),
            Entries = points.Count,
            Data = new PointData(points),
            Reference = against,
        };
    }

    private static (string, string, Reference?) AgainstReference(DataFile reference, Points points, Binning binning)
    {
        var good = new Points(points.Dimensions, reference.ReadPoints(binning));
        var sample = points.Count > 0 ? InputException.At(reference.Name, () => UnbinnedReference.Whole(good, reference.Name)) : null;
        return ("Reference", $"{reference.Name}, {good.Count:N0} points", sample);
    }

    private static (string, string, Reference?) AgainstModel(TestRequest request, IReadOnlyList<string> columns)
    {
        var reading = request.Reading with { PreferEvents = false };
        var model = ModelReader.Load(
            request.Model!, new ModelTarget(path => DataFiles.ReadModel(path, options: reading), Dimensions: columns.Count));
        var text = request.IsHybrid ? $"{request.Model}, as a drawn sample" : request.Model!;
        return ("Model", text, UnbinnedReference.Of(model, text, model.ToString(), request.IsHybrid));
    }
}
