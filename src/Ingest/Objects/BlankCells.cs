using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>Images mark the pixels that are not to be used with NaN.</summary>
internal static class BlankCells
{
    public static HistogramData Masked(HistogramData image)
    {
        if (!image.Values.Span.Contains(double.NaN))
        {
            return image;
        }

        var values = image.Values.ToArray();
        var height = image.Grid.Ny;
        var masked = new List<CellBlock>();
        for (var cell = 0; cell < values.Length; cell++)
        {
            if (double.IsNaN(values[cell]))
            {
                values[cell] = 0;
                masked.Add(new CellBlock(cell / height, cell / height, cell % height, cell % height));
            }
        }

        return image with { Values = values, Masked = masked };
    }
}
