using System.Text.RegularExpressions;
using GofStream.Configuration.Models;
using GofStream.Ingest;
using GofStream.Monitor;
using GofStream.Stats;

namespace GofStream.Cli.Testing;

/// <summary>Sets up a test of a histogram.</summary>
internal static partial class BinnedProblem
{
    public static TestProblem Read(TestRequest request, DataFile data, DataFile? reference)
    {
        if (reference is not null)
        {
            return AgainstReference(request, data, reference);
        }

        using var shape = ShapeFile(request.Model!, request.Reading);
        var isUniform = PlainUniform().IsMatch(request.Model!);
        var (histograms, binning) =
            CommonGrid.Read(request.Events, isUniform ? Opponent.Uniform : Opponent.CurvedModel, shape is null ? [data] : [data, shape]);
        var kind = KindOf(histograms[0]);
        var tested = InputException.At(data.Name, () => kind.DataOf(histograms[0]));
        var counts = tested.Draw();

        // Its limits are only those of the axes, so it says nothing of what lies beyond them.
        if (isUniform && kind == DataKind.Counts && (counts.Outside > 0 || !counts.Grid.Equals(counts.Grid.Bounded())))
        {
            var problem = Describe(request, data, histograms, tested, ("Model", request.Model!), BinnedReference.Uniform);
            var note = $"{Figures.Count(counts.Outside ?? 0, "entry is", "entries are")} off the axes. The model does not know that share, "
                + "so it was not tested.";
            return problem with { Notes = [.. problem.Notes, note] };
        }

        var model = shape is not null
            ? Model.Template(InputException.At(shape.Name, histograms[1].ToModel))
            : ModelReader.Load(
                request.Model!, new ModelTarget(path => DataFiles.ReadModel(path, binning, request.Reading), counts.Grid));
        var binned = InputException.At(request.Model!, () => kind.ReferenceOf(model, counts.Grid, request.Model!));
        var text = shape?.Reading is { } reading ? $"{request.Model}, read as {reading}" : request.Model!;
        return Describe(request, data, histograms, tested, ("Model", text), binned);
    }

    private static TestProblem AgainstReference(TestRequest request, DataFile data, DataFile reference)
    {
        var histograms = CommonGrid.Read(request.Events, Opponent.Sample, data, reference).Histograms;
        var kind = KindOf(histograms);
        var tested = InputException.At(data.Name, () => kind.DataOf(histograms[0]));
        var usual = InputException.At(reference.Name, () => kind.DataOf(histograms[1]));
        var good = usual.Draw();
        if (good.Total == 0 && (tested.Entries > 0 || histograms[1].Missing > 0))
        {
            throw new InputException(
                $"{reference.Name}: it has no entries on the axes ({good.Grid}), so it cannot be a reference");
        }

        var sample = good.Total > 0 ? kind.ReferenceOf(usual, reference.Name) : null;
        return Describe(request, data, histograms, tested, ("Reference", Figures.Of(reference, EntriesOf(good))), sample);
    }

    // Data that were scaled to unit area are refused as counts, with a message that says so.
    private static DataKind KindOf(params HistogramData[] histograms) =>
        histograms[0].IsNormalised ? DataKind.Counts : DataKind.Of(histograms);

    // A file of cells has bins of its own, which the data must share. Any other model is binned to suit the data.
    private static DataFile? ShapeFile(string model, ReadOptions reading)
    {
        if (model == "uniform" || Path.GetExtension(model) is ".yaml" or ".yml")
        {
            return null;
        }

        var file = new DataFile(model, reading);
        try
        {
            file.MakeRereadable();
            if (FileSurvey.ColumnsOf(file) is null)
            {
                return file;
            }
        }
        catch (InputException)
        {
            // It may be a description; if it is not, the model reader meets the same fault and reports it.
        }

        file.Dispose();
        return null;
    }

    private static TestProblem Describe(
        TestRequest request,
        DataFile data,
        HistogramData[] histograms,
        WindowData tested,
        (string Label, string Text) other,
        Reference? reference)
    {
        var counts = tested.Draw();
        var grid = counts.Grid;
        var mask = request.Options.Mask;
        if (mask.Any(block => !block.FitsIn(grid)))
        {
            throw new InputException(
                $"--mask {mask.First(block => !block.FitsIn(grid))} is not within the bins x 0–{grid.Nx - 1}, y 0–{grid.Ny - 1}");
        }

        mask = [.. mask, .. histograms.SelectMany(histogram => histogram.Masked).Distinct()];
        var masked = mask.SelectMany(block => Enumerable.Range(block.X0, block.X1 - block.X0 + 1)
                .SelectMany(ix => Enumerable.Range(block.Y0, block.Y1 - block.Y0 + 1).Select(iy => (ix, iy))))
            .Distinct()
            .Sum(cell => counts[cell.ix, cell.iy]);
        (string, string)[] y = grid.Y is null ? [] : [("y", Labelled(histograms.Select(h => h.YLabel), grid.Y))];
        var testsMissing = request.Reference is not null && histograms[^1].Missing is not null;
        return new TestProblem
        {
            Facts =
            [
                ("Data", Figures.Of(data, $"{EntriesOf(counts)}{(masked > 0 ? $", {masked:N0} masked" : "")}")),
                other,
                .. tested is MeasuredData measured ? [("Tested", $"the {measured.Histogram.Quantity} in each cell")] : Array.Empty<(
                    string, string)>(),
                ("x", Labelled(histograms.Select(h => h.XLabel), grid.X)),
                .. y,
            ],
            Against = other.Label.ToLowerInvariant(),
            Entries = counts.Total - masked,
            Grid = grid,
            Mask = mask,
            Notes =
            [
                .. histograms.SelectMany(histogram => histogram.Warnings).Distinct(),
                .. TestProblem.NoteUntested(testsMissing ? 0 : counts.Missing, other.Label.ToLowerInvariant()),
            ],
            Data = tested,
            Reference = reference,
            AxisLabels = (histograms[0].XLabel ?? histograms[^1].XLabel ?? "x", histograms[0].YLabel ?? histograms[^1].YLabel ?? "y"),
        };
    }

    private static string Labelled(IEnumerable<string?> labels, Axis axis) =>
        labels.FirstOrDefault(label => label is not (null or "x" or "y")) is { } name
            ? $"{name}, {Figures.Of(axis)}"
            : Figures.Of(axis);

    private static string EntriesOf(Histogram histogram) =>
        $"{histogram.Total:N0} entries{(histogram.Outside > 0 ? $" and {histogram.Outside:N0} off the axes" : "")}"
        + Figures.Missing(histogram.Missing);

    [GeneratedRegex(@"^\s*(uniform|\{\s*""?type""?\s*:\s*""?uniform""?\s*\})\s*$")]
    private static partial Regex PlainUniform();
}
