namespace GofStream.Ingest;

/// <summary>One NumPy array: a histogram, or events as a structured array or as rows.</summary>
internal static class NpyFile
{
    public static IEnumerable<FilePart> Read(Stream stream, PartRequest request, string format = "NumPy array")
    {
        var header = NpyHeader.Read(stream);
        if (header.IsStructured || request.WantsEvents)
        {
            return EventBatcher.Cut(NpyEvents.OfArray(header, stream, $"{format} of events"), request);
        }

        return [FilePart.OfHistogram(
            format, request.Options.Layout == Layout.Cells ? ReadCells(header, stream) : ReadHistogram(header, stream))];
    }

    public static HistogramData ReadHistogram(NpyHeader header, Stream stream, Stats.Axis? x = null, Stats.Axis? y = null)
    {
        Limits.CheckShape(header.Shape);
        return Axes.Around(header.ReadValues(stream), header.Shape, x, y) with
        {
            Ceiling = header.Fields[0].Type?.Ceiling,
            MayBeEvents = x is null && header.Shape[0] > header.Shape.ElementAtOrDefault(1),
        };
    }

    private static HistogramData ReadCells(NpyHeader header, Stream stream)
    {
        if (header.Shape is not [var rows, (2 or 3) and var width])
        {
            throw new InputException(
                $"an array of cells has the columns x, y and counts, not the shape {string.Join(" × ", header.Shape)}");
        }

        Limits.CheckShape(rows);
        var values = header.ReadValues(stream);
        double[][] columns =
        [
            .. Enumerable.Range(0, (int)width).Select(column => values.Where((_, i) => i % width == column).ToArray()),
        ];
        return new CellTable(columns[..^1], columns[^1]).ToHistogram();
    }
}
