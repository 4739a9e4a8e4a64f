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
        DataFile[] files = reference is null ? [data] : [data, reference];
        var heads = Array.ConvertAll(files, file => FileSurvey.HeadOf(file)
            ?? throw new InputException($"{file.Name}: it is a histogram, but an unbinned test needs events"));
        var events = new EventFiles(files, heads, request.Events, MostImpliedColumns);
        var columns = events.Columns;
        foreach (var column in request.Events.Pixels is null ? columns : [])
        {
            // Its sentinels are then among the notes.
            events.Pooled(column);
        }

        var binning = new Binning { Columns = columns, Pixels = request.Events.Pixels };
        var (coordinates, missing) = data.ReadEvents(binning);
        var points = new Points(columns.Count, coordinates);
        var (label, text, against) =
            reference is null ? AgainstModel(request, columns) : AgainstReference(reference, points, binning);
        return new TestProblem
        {
            Facts =
            [
                ("Data", Figures.Of(data, $"{points.Count:N0} points{Figures.Missing(missing.Missing)}")),
                (label, text),
                ("Columns", string.Join(", ", columns.Select(events.TitleOf))),
            ],
            Notes = [.. events.Notes(), .. TestProblem.NoteUntested(reference is null ? missing.Missing : 0, "model")],
            Against = label.ToLowerInvariant(),
            Entries = points.Count,
            Data = new PointData(points) { Missing = missing },
            Reference = against,
        };
    }

    private static (string, string, Reference?) AgainstReference(DataFile reference, Points points, Binning binning)
    {
        var (coordinates, missing) = reference.ReadEvents(binning);
        var good = new Points(points.Dimensions, coordinates);
        var sample = points.Count + good.Count > 0
            ? InputException.At(reference.Name, () => UnbinnedReference.Whole(good, reference.Name, missing))
            : null;
        return ("Reference", Figures.Of(reference, $"{good.Count:N0} points{Figures.Missing(missing.Missing)}"), sample);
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
