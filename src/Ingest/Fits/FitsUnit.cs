using System.Globalization;
using System.Text;

namespace GofStream.Ingest;

/// <summary>One header of a FITS file and the place of its data, by sections 3 and 4 of the FITS Standard 4.0.</summary>
internal sealed class FitsUnit
{
    private const int BlockBytes = 2880;
    private const int CardBytes = 80;
    private const int MostAxes = 999;

    private readonly Dictionary<string, string> values = [];

    /// <summary>Reads the header at the stream's position.</summary>
    private FitsUnit(Stream file)
    {
        var block = new byte[BlockBytes];
        var start = file.Position;
        do
        {
            Damage.CheckWithin(file, file.Position, BlockBytes, "the end of a header");
            Damage.CheckRecord(file.Position - start, "a header");
            file.ReadExactly(block);
        }
        while (block.Chunk(CardBytes).All(card => Add(Encoding.Latin1.GetString(card))));

        Start = file.Position;
        Shape = [.. Enumerable.Range(1, (int)Count("NAXIS", MostAxes)).Select(axis => Count($"NAXIS{axis}"))];
        var isGrouped = Text("GROUPS") == "T" && Shape is [0, ..];
        var items = Shape.Length == 0 ? 0 : Shape.Skip(isGrouped ? 1 : 0).Aggregate(1.0, (product, length) => product * length);
        Length = long.CreateSaturating(PixelType.Size * (Number("GCOUNT") ?? 1) * ((Number("PCOUNT") ?? 0) + items));
        Damage.CheckWithin(file, Start, Length, "the end of its data");
    }

    public long Start { get; }

    public long Length { get; }

    /// <summary>NAXIS1, NAXIS2 and so on. The first runs fastest.</summary>
    public long[] Shape { get; }

    public NumberType PixelType => Number("BITPIX") switch
    {
        8 => NumberType.UInt8,
        16 => NumberType.Int16,
        32 => NumberType.Int32,
        64 => NumberType.Int64,
        -32 => NumberType.Float32,
        -64 => NumberType.Float64,
        _ => throw Damage.Found("BITPIX is missing or names no type"),
    };

    public static IEnumerable<FitsUnit> AllOf(Stream file)
    {
        var keyword = new byte[8];
        var position = 0L;
        while (position < file.Length)
        {
            // The standard lets other records follow the last extension.
            file.Position = position;
            var read = file.ReadAtLeast(keyword, keyword.Length, throwOnEndOfStream: false);
            if (position > 0 && !"XTENSION"u8.StartsWith(keyword.AsSpan(0, read)))
            {
                break;
            }

            file.Position = position;
            var unit = new FitsUnit(file);
            yield return unit;
            position = unit.Start + ((unit.Length + BlockBytes - 1) / BlockBytes * BlockBytes);
        }
    }

    public string? Text(string keyword) => values.GetValueOrDefault(keyword);

    public double? Number(string keyword) => Text(keyword) switch
    {
        null or "" => null,
        var text when double.TryParse(text.ToUpperInvariant().Replace('D', 'E'), CultureInfo.InvariantCulture, out var number) => number,
        var text => throw Damage.Found($"{keyword} is {Names.Quote(text)}, not a number"),
    };

    public long Count(string keyword, long most = Counts.Most) => Number(keyword) is { } count && Counts.IsCount(count) && count <= most
        ? (long)count
        : throw Damage.Found($"{keyword} is missing or out of range");

    /// <summary>Turns stored numbers into physical ones, by keywords such as BSCALE, BZERO and BLANK. A blank becomes NaN.</summary>
    public Action<Span<double>> Scaling(string scaleKeyword, string zeroKeyword, string blankKeyword)
    {
        var scale = Number(scaleKeyword) ?? 1;
        var zero = Number(zeroKeyword) ?? 0;
        var blank = Number(blankKeyword) ?? double.NaN;
        return numbers =>
        {
            foreach (ref var number in numbers)
            {
                number = number == blank ? double.NaN : zero + (scale * number);
            }
        };
    }

    private static string ValueOf(string field)
    {
        if (!field.StartsWith('\''))
        {
            return field.Split('/')[0].TrimEnd();
        }

        // A quote within a string is doubled.
        var end = field.Replace("''", "__", StringComparison.Ordinal).IndexOf('\'', 1);
        return end < 0 ? "" : field[1..end].Replace("''", "'", StringComparison.Ordinal).TrimEnd();
    }

    /// <summary>False at the header's end.</summary>
    private bool Add(string card)
    {
        var keyword = card[..8].TrimEnd();
        if (card[8] == '=')
        {
            values.TryAdd(keyword, ValueOf(card[9..].TrimStart()));
        }

        return keyword != "END";
    }
}
