using GofStream.Ingest;
using GofStream.Stats;

namespace GofStream.Cli.Testing;

/// <summary>Reads one or two files, each a histogram or events, onto one grid.</summary>
internal static class CommonGrid
{
    private const int DefaultBins = 10;

    /// <summary>The histograms in the order of the files, and the binning that puts other files on their grid.</summary>
    /// <param name="choice">What the user said of columns and bins.</param>
    /// <param name="isModelCurved">Whether the data meet a model that may be thin at the limits of their range.</param>
    /// <param name="files">The data first.</param>
    public static (HistogramData[] Histograms, Binning Binning) Read(
        EventChoice choice, bool isModelCurved, params DataFile[] files)
    {
        var columnsOf = Array.ConvertAll(files, FileSurvey.ColumnsOf);
        var read = files.Select((file, i) => columnsOf[i] is null ? file.ReadData(new Binning()) : null).ToArray();
        if (read is [{ } first, { } second] && !choice.SaysGrid)
        {
            (read[0], read[1]) = InputException.At($"{files[0].Name} and {files[1].Name}", () => Rebinning.Align(first, second));
        }

        var template = read.OfType<HistogramData>().OrderByDescending(histogram => histogram.HasX).FirstOrDefault()?.Grid;
        DataFile[] eventFiles = [.. files.Where((_, i) => read[i] is null)];
        if (eventFiles.Length == 0 && choice.SaysEvents)
        {
            throw new InputException(
                $"{files[0].Name}: it was read as a histogram, which has no columns; if each row is an event, "
                + "pass --layout events");
        }

        var columns = eventFiles.Length == 0
            ? []
            : ColumnChoice.For(choice, eventFiles[0], columnsOf.First(names => names is not null)!, most: 2);
        var covering = new Lazy<Axis[]>(() => Cover(columns, eventFiles, choice, isModelCurved));
        var dimensions = eventFiles.Length > 0 ? columns.Count : template!.Y is null ? 1 : 2;
        Axis Usual(int axis) => (axis == 0 ? template?.X : template?.Y)
            ?? (choice.Pixels is { } pixels && columns[axis] is "x" or "y" ? Axis.Unit(
                columns[axis] == "x" ? pixels.Width : pixels.Height)
            : choice.RangeOf(axis) is { } range ? Axis.Regular(DefaultBins, range.Min, range.Max)
            : covering.Value[axis]);
        var binning = new Binning { Grid = choice.GridOver(dimensions, Usual), Columns = columns, Pixels = choice.Pixels };
        var histograms = files.Select((file, i) => read[i] is { } histogram
            ? InputException.At(file.Name, () => Rebinning.To(histogram, binning.Grid))
            : file.ReadData(binning));

        // Axes that were drawn around the data have nothing outside them by construction, which is not evidence.
        HistogramData Covered(HistogramData histogram) => histogram with
        {
            Outside = null,
            Warnings = isModelCurved ? ["The outermost events set the limits and are left out; --range keeps them."] : [],
        };
        return ([.. covering.IsValueCreated ? histograms.Select(Covered) : histograms], binning);
    }

    // The limits come from both samples pooled, so they do not depend on which event is in which, and permutation stays exact.
    private static Axis[] Cover(IReadOnlyList<string> columns, DataFile[] files, EventChoice choice, bool isOpen)
    {
        var stored = columns.Where(name => choice.Pixels is null || name is not ("x" or "y")).ToList();
        var surveyed = files.SelectMany(file => FileSurvey.Of(file, stored, isQuiet: true).Contents)
            .SelectMany(content => content.Columns).ToList();
        return
        [
            .. columns.Select(name => Cover(surveyed.FindAll(column => column.Name == name && column.Count > 0), name, isOpen)),
        ];
    }

    private static Axis Cover(List<ColumnSurvey> parts, string name, bool isOpen)
    {
        var (min, max) = parts.Count == 0 ? (0, 0) : (parts.Min(part => part.Min), parts.Max(part => part.Max));
        var margin = min == max ? Math.Max(0.5, Math.Abs(min) * 1e-6) : parts.TrueForAll(part => part.IsWhole) ? 0.5 : 0;
        var bins = margin > 0 && max - min < 4 * DefaultBins ? (int)(max - min) + 1 : DefaultBins;

        // An edge bin that holds an event by construction looks like an excess to a model with thin tails. Given the
        // outermost events, the others are a fair sample of the model between them.
        (min, max) = isOpen && margin == 0 ? (Math.BitIncrement(min), Math.BitDecrement(max)) : (min, max);
        return InputException.At(name, () => Axis.Regular(bins, min - margin, max + margin));
    }
}
