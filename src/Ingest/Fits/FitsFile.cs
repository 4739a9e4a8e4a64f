namespace GofStream.Ingest;

/// <summary>Lists the images and binary tables of a FITS file.</summary>
internal static class FitsFile
{
    public static bool Starts(ReadOnlySpan<byte> head) => head.StartsWith("SIMPLE  ="u8);

    public static ObjectFile Open(Stream file, PartRequest request)
    {
        var objects = new List<FileObject>();
        var names = new HashSet<string>();
        foreach (var (index, unit) in FitsUnit.AllOf(file).Index())
        {
            ObjectFile.CheckCount(index);
            var name = ObjectFile.Tidy(unit.Text("EXTNAME") is { Length: > 0 } given ? given : index == 0 ? "PRIMARY" : $"{index}");
            var versioned = ObjectFile.Tidy($"{name},{unit.Text("EXTVER") ?? "1"}");
            var unique = Array.Find([name, versioned], candidate => !names.Contains(candidate)) ?? $"{index}";
            names.UnionWith([name, versioned]);
            objects.Add(WithContent(file, unit, new FileObject(unique, Names.Shorten(unit.Text("XTENSION") ?? "IMAGE"))
            {
                Aliases = [$"{index}", versioned, unique.ToLowerInvariant()],
            }));
        }

        return new ObjectFile("FITS", objects);
    }

    private static FileObject WithContent(Stream file, FitsUnit unit, FileObject entry) => entry.Class switch
    {
        "IMAGE" when unit.Length == 0 => entry with { WhyNotRead = "it has a header but no data", IsHidden = true },
        "IMAGE" => entry with { Histogram = () => ReadImage(file, unit), IsDefault = entry.Name == "SCI" },
        "BINTABLE" when unit.Text("ZIMAGE") == "T" || unit.Text("ZTABLE") == "T" =>
            entry with { WhyNotRead = "it is compressed in tiles; unpack it with funpack" },
        "BINTABLE" => entry with
        {
            Table = () => FitsTable.Read(file, unit),
            IsDefault = entry.Name == "EVENTS" || unit.Text("HDUCLAS1") is "EVENTS" or "EVENT",
        },
        _ => entry with { WhyNotRead = "only images and binary tables are read" },
    };

    private static HistogramData ReadImage(Stream file, FitsUnit unit)
    {
        long[] shape = [.. unit.Shape.Where((length, axis) => axis < 2 || length != 1)];
        Limits.CheckShape(shape);
        var width = (int)shape[0];
        var height = shape.Length == 2 ? (int)shape[1] : 1;
        var bytes = new byte[width * unit.PixelType.Size];
        Damage.CheckWithin(file, unit.Start, (long)bytes.Length * height, "the end of an image");
        var scale = unit.Scaling("BSCALE", "BZERO", "BLANK");
        var row = new double[width];
        var values = new double[width * height];
        file.Position = unit.Start;
        for (var y = 0; y < height; y++)
        {
            file.ReadExactly(bytes);
            BigEndian.Convert(unit.PixelType, bytes, row);
            scale(row);
            for (var x = 0; x < width; x++)
            {
                values[(x * height) + y] = row[x];
            }
        }

        return BlankCells.Masked(Axes.Around(values, shape));
    }
}
