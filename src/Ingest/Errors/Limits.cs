using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>The sizes that input may have. Each is checked before the memory for it is allocated.</summary>
public static class Limits
{
    /// <summary>The bytes of a message or a histogram file, also after decompression.</summary>
    public const int MessageBytes = 64 << 20;

    /// <summary>How deep JSON and YAML may nest.</summary>
    public const int Depth = 64;

    /// <summary>The characters of a source, run, id, label or column name.</summary>
    public const int NameLength = 256;

    /// <summary>The labels of one batch.</summary>
    public const int Labels = 32;

    /// <summary>The keys of one JSON object, the columns of a table, and the histograms of one file.</summary>
    public const int Members = 65_536;

    /// <summary>The coordinates that one batch may hand to an unbinned monitor.</summary>
    public const int Coordinates = MessageBytes / sizeof(double);

    /// <summary>The cells of all the histograms of one message. Empty storage lets a few bytes stand for millions.</summary>
    public const int CellsTogether = 2 * Grid.MaxCells;

    /// <summary>The named objects in a ROOT, HDF5 or other such file.</summary>
    public const int Objects = 1_000_000;

    /// <summary>The unpacked bytes of what such a file stores in one piece. A profile with the most cells fits.</summary>
    public const int RecordBytes = 160 << 20;

    /// <summary>The bytes of such a file where it must first be copied, because it comes through a pipe or gzip.</summary>
    public const long CopiedBytes = 2L << 30;

    internal static void CheckCellsTogether(long cells)
    {
        if (cells > CellsTogether)
        {
            throw new InputException(
                $"the histograms together have more than the limit of {CellsTogether:N0} cells; take them one by one",
                Reasons.Limit);
        }
    }

    internal static InputException TooManyBytes() =>
        new($"larger than the limit of {MessageBytes >> 20} MiB, counted after decompression; split it up", Reasons.Limit);

    /// <summary>Refuses a shape with too many cells, and one that is not of one or two dimensions.</summary>
    internal static void CheckShape(params ReadOnlySpan<long> shape)
    {
        if (shape.Length is not (1 or 2))
        {
            throw new InputException($"the histogram has {shape.Length} axes; only 1 or 2 can be tested");
        }

        var nx = shape[0];
        var ny = shape.Length == 2 ? shape[1] : 1;
        var size = string.Join(" × ", shape.ToArray());
        if (nx < 1 || ny < 1)
        {
            throw new InputException($"the histogram has {size} cells; each axis needs at least one bin");
        }

        if ((double)nx * ny > Grid.MaxCells)
        {
            throw new InputException($"{size} cells are above the limit of {Grid.MaxCells:N0}; use fewer bins", Reasons.Limit);
        }
    }
}
