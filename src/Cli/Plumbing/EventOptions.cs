using System.CommandLine;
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
    private readonly Option<string> range =
        new("--range") { Description = "The limits of each axis", HelpName = "min:max,min:max" };

    private readonly Option<string> pixels = new("--pixels")
    {
        Description = "Places events by pixel_id = first + x + width·y; first is 1 unless given",
        HelpName = "width,height[,first]",
    };

    private readonly Option<string> weight =
        new("--weight-column", "--weight") { Description = "The column of events that holds their weight", HelpName = "name" };

    public void AddTo(Command command)
    {
        foreach (var option in new[] { columns, bins, range, pixels, weight })
        {
            command.Options.Add(option);
        }
    }

    public EventChoice Read(ParseResult parsed)
    {
        var counts = Numbers(parsed, bins, "one or two whole numbers above 0, as in 10,8", n => n.Length <= 2 && AreWhole(n, 1));
        var limits = Numbers(parsed, range, "a min:max for each axis, as in -2.5:2.5,0:10", n => n.Length is 2 or 4);
        var sizes = Numbers(parsed, pixels, "a width and a height, as in 64,64", n => n.Length is 2 or 3 && AreWhole(n, 0));
        PixelGeometry Geometry() => new((int)sizes[0], (int)sizes[1], sizes is [_, _, var first] ? (long)first : 1);
        return new EventChoice(
            parsed.GetValue(columns)?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [],
            [.. counts.Select(count => (int)count)],
            [.. limits.Chunk(2).Select(pair => InputException.At("--range", () => Axis.Regular(1, pair[0], pair[1])))],
            sizes is [] ? null : InputException.At("--pixels", Geometry))
        {
            WeightColumn = parsed.GetValue(weight),
        };
    }

    private static bool AreWhole(double[] values, int least) =>
        values.All(value => double.IsInteger(value) && value >= least && value <= int.MaxValue);

    private static double[] Numbers(ParseResult parsed, Option<string> option, string expected, Func<double[], bool> isValid)
    {
        if (parsed.GetValue(option) is not { } text)
        {
            return [];
        }

        double[] values = [.. text.Split(',', ':', 'x', '×').Select(part => Scalars.TryNumber(part, out var n) ? n : double.NaN)];
        return !values.Any(double.IsNaN) && isValid(values)
            ? values
            : throw new InputException($"{option.Name} takes {expected}, not {Names.Quote(text)}");
    }
}
