using GofStream.Ingest;
using GofStream.Stats;

namespace GofStream.Cli.Testing;

/// <summary>Reads one or two files, each a histogram or events, onto one grid.</summary>
internal static class CommonGrid
{
    /// <summary>The histograms in the order of the files, and the binning that puts other files on their grid.</summary>
    /// <param name="choice">What the user said of columns and bins.</param>
    /// <param name="opponent">What the data meet.</param>
    /// <param name="files">The data first.</param>
    public static (HistogramData[] Histograms, Binning Binning) Read(EventChoice choice, Opponent opponent, params DataFile[] files)
    {
        var heads = Array.ConvertAll(files, FileSurvey.HeadOf);
        var read = files.Select((file, i) => heads[i] is null ? file.ReadData(new Binning()).WithEdgesBeside() : null).ToArray();
        var asRead = Array.ConvertAll(read, histogram => histogram?.Warnings ?? []);
        if (read is [{ } first, { } second] && !choice.SaysGrid)
        {
            (read[0], read[1]) = InputException.At($"{files[0].Name} and {files[1].Name}", () => Rebinning.Align(first, second));
        }

        var template = read.OfType<HistogramData>().OrderByDescending(histogram => histogram.HasX).FirstOrDefault();
        var events = new EventFiles([.. files.Where((_, i) => heads[i] is not null)], [.. heads.OfType<EventHead>()], choice, most: 2);
        if (events.Files.Length == 0 && choice.SaysEvents && !NamesTheAxes(choice, template!))
        {
            throw new InputException(
                $"{files[0].Name}: it was read as a histogram, which has no columns; if each row is an event, "
                + "pass --layout events");
        }

        var automatic = new Dictionary<int, AutomaticAxis>();
        var grid = template is null
            ? GridOfEvents(events, choice, opponent, automatic)
            : GridOfHistogram(template.Grid, events, choice);
        var binning = new Binning { Grid = grid, Columns = events.Columns, Pixels = choice.Pixels };
        var histograms = new HistogramData[files.Length];
        foreach (var (i, file) in files.Index())
        {
            histograms[i] = read[i] is { } histogram
                ? InputException.At(file.Name, () => Rebinning.To(histogram, grid))
                : events.Titled(file.ReadData(binning with { WeightColumn = events.WeightColumnOf(file) }));

            // A list of cells shows that it is cut short only on the other file's grid.
            foreach (var warning in histograms[i].Warnings.Except(asRead[i]))
            {
                file.Warn(warning);
            }
        }

        List<string> notes = opponent == Opponent.Sample ? [] : [.. events.NoteRounding(grid, isFlat: opponent == Opponent.Uniform)];
        notes.AddRange(events.Notes());
        if (automatic.Values.Any(axis => axis.LeavesOutLimits))
        {
            notes.Add("The outermost events set the limits and are left out; --range keeps them.");
        }

        var meetsValues = events.Files.Length > 0 || (opponent == Opponent.CurvedModel && files.Length == 1);
        if (meetsValues && template is { HasAssumedCentres: true } && !choice.SaysGrid)
        {
            notes.Add("The listed coordinates were taken as the centres of the bins; if they are edges, give --bins and --range.");
        }

        // What lies off axes that were drawn around the data does so by construction, and is no evidence against a model.
        if (automatic.Count > 0 && opponent != Opponent.Sample)
        {
            histograms = Array.ConvertAll(histograms, histogram => histogram with { Outside = null, Flow = null });
        }

        histograms[0] = histograms[0] with { Warnings = [.. histograms[0].Warnings, .. notes] };
        return (histograms, binning);
    }

    private static Grid GridOfHistogram(Grid own, EventFiles events, EventChoice choice)
    {
        var dimensions = own.Y is null ? 1 : 2;
        if (events.Files.Length > 0 && events.Columns.Count > dimensions && !choice.SaysGrid)
        {
            throw new InputException(
                $"{events.Files[0].Name}: the histogram has {Figures.Count(dimensions, "axis", "axes")}, but the events have the "
                + $"columns {Suggestions.List(events.Columns)}; name {(dimensions == 1 ? "one" : "two")} with --columns, "
                + "or pass --layout cells if its rows are bins");
        }

        return choice.GridOver(events.Files.Length > 0 ? events.Columns.Count : dimensions, axis => axis == 0 ? own.X : own.Y ?? own.X);
    }

    private static bool NamesTheAxes(EventChoice choice, HistogramData histogram)
    {
        string[] titles = [.. new[] { histogram.XLabel, histogram.YLabel }.OfType<string>()];
        return choice is { Pixels: null, WeightColumn: null } && choice.Columns.Count == titles.Length
            && choice.Columns.Index().All(column => ColumnNames.Find(titles, column.Item) == column.Index);
    }

    private static Grid GridOfEvents(EventFiles events, EventChoice choice, Opponent opponent, Dictionary<int, AutomaticAxis> automatic)
    {
        var columns = events.Columns;

        // Options that no grid can satisfy are refused before the events are read.
        choice.GridOver(columns.Count, _ => Axis.Unit(1));
        Axis Choose(int axis)
        {
            if (choice.Pixels is { } pixels && columns[axis] is "x" or "y")
            {
                return choice.AxisOver(axis, Axis.Unit(columns[axis] == "x" ? pixels.Width : pixels.Height));
            }

            if (choice.RangeOf(axis) is { } range)
            {
                return Axis.Regular(choice.BinsOf(axis) ?? AutomaticAxis.DefaultBins, range.Min, range.Max);
            }

            automatic[axis] = new AutomaticAxis(events.Pooled(columns[axis]), opponent);
            return InputException.At(columns[axis], () => automatic[axis].Choose(choice.BinsOf(axis), isAlone: columns.Count == 1));
        }

        return InputException.At("--bins", () => new Grid(Choose(0), columns.Count == 2 ? Choose(1) : null));
    }
}
