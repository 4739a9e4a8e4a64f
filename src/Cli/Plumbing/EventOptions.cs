using System.CommandLine;
using System.Globalization;
using GofStream.Configuration;
using GofStream.Ingest;
using GofStream.Stats;

namespace GofStream.Cli;

/// <summary>The options that say which columns of events to look at, and in which bins.</summary>
internal sealed class EventOptions
{
    private readonly Option<string> columns = new("--columns")
    {
        Description = "The columns of events, by name; by number from 1 where there is no header",
        HelpName = "a,b",
    };

    private readonly Option<string> bins = new("--bins") { Description = "The bins along each axis", HelpName = "nx,ny" };
    private readonly Option<string> range = new("--range") { Description = "The limits of each axis", HelpName = "min:max,min:max" };

    private readonly Option<string> pixels = new("--pixels")
    {
        Description = "Places events by pixel_id = first + x + width·y; first is 1 unless given",
        HelpName = "width,height[,first]",
    };

    public void AddTo(Command command)
    {
        foreach (var option in new[] { columns, bins, range, pixels })
        {
            command.Options.Add(option);
        }
    }

    public EventChoice Read(ParseResult parsed)
    {
        var limits = Numbers(parsed, range, [',', ':'], "a min:max for each axis, as in -2.5:2.5,0:10", values => values.Length is 2 or 4);
        var geometry = Numbers(parsed, pixels, [',', 'x', '×'], "a width and a height, as in 64,64", values => values.Length is 2 or 3 && AreWhole(values, 0));
        return new EventChoice(
            parsed.GetValue(columns)?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [],
            [.. Numbers(parsed, bins, [',', 'x', '×'], "one or two whole numbers above 0, as in 10,8", values => values.Length <= 2 && AreWhole(values, 1)).Select(n => (int)n)],
            [.. limits.Chunk(2).Select(pair => InputException.At("--range", () => Axis.Regular(1, pair[0], pair[1])))],
            geometry is [] ? null : InputException.At("--pixels", () => new PixelGeometry((int)geometry[0], (int)geometry[1], geometry is [_, _, var first] ? (long)first : 1)));
    }

    private static bool AreWhole(double[] values, int least) => values.All(value => double.IsInteger(value) && value >= least && value <= int.MaxValue);

    private static double[] Numbers(ParseResult parsed, Option<string> option, char[] separators, string expected, Func<double[], bool> isValid)
    {
        if (parsed.GetValue(option) is not { } text)
        {
            return [];
        }

        double[] values = [.. text.ToLower(CultureInfo.InvariantCulture).Split(separators).Select(part => Scalars.TryNumber(part, out var value) ? value : double.NaN)];
        return !values.Any(double.IsNaN) && isValid(values) ? values : throw new InputException($"{option.Name} takes {expected}, not {Names.Quote(text)}");
    }
}

/// <summary>What the user said of columns and bins. Each list is empty where they said nothing; one value serves both axes.</summary>
internal sealed record EventChoice(IReadOnlyList<string> Columns, IReadOnlyList<int> Bins, IReadOnlyList<Axis> Ranges, PixelGeometry? Pixels)
{
    public bool SaysGrid => Bins.Count + Ranges.Count > 0;

    public bool SaysEvents => Columns.Count > 0 || Pixels is not null;

    public bool HasNumberedColumns => ColumnNames.AreNumbers(Columns);

    public int? BinsOf(int axis) => Bins.Count == 0 ? null : Bins[Math.Min(axis, Bins.Count - 1)];

    public Axis? RangeOf(int axis) => Ranges.Count == 0 ? null : Ranges[Math.Min(axis, Ranges.Count - 1)];

    /// <summary>The grid that the options give, with what they leave open taken from the axis that would be used without them.</summary>
    public Grid GridOver(int dimensions, Func<int, Axis> usual)
    {
        if (dimensions > 2)
        {
            throw new InputException($"a histogram has one or two axes, not {dimensions}; name fewer --columns, or pass --unbinned");
        }

        if (Math.Max(Bins.Count, Ranges.Count) > dimensions)
        {
            throw new InputException($"{(Bins.Count > dimensions ? "--bins" : "--range")} is for two axes, but the data have one");
        }

        Axis Choose(int axis) => SaysGrid && (RangeOf(axis) ?? usual(axis)) is var limits
            ? Axis.Regular(BinsOf(axis) ?? usual(axis).Bins, limits.Min, limits.Max)
            : usual(axis);
        return InputException.At("--bins", () => new Grid(Choose(0), dimensions == 2 ? Choose(1) : null));
    }
}
