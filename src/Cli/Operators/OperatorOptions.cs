using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using GofStream.Configuration;
using GofStream.Contracts;
using GofStream.Monitor;

namespace GofStream.Cli.Operators;

/// <summary>The arguments and options that several operators' commands take.</summary>
internal static class OperatorOptions
{
    public static Argument<string> Monitor() => new("monitor") { Description = "The monitor's name, as the page shows it" };

    public static Argument<string?> AnyMonitor() =>
        new("monitor") { Description = "Only this monitor", Arity = ArgumentArity.ZeroOrOne };

    public static Option<string> Kind() => new Option<string>("--kind") { Description = "Only this kind of alert" }
        .AcceptOnlyFromAmong([.. Enum.GetValues<AlertKind>().Select(kind => Words.Name(kind))]);

    public static Option<string> Label() => new("--label")
    {
        Description = "Where references are chosen by a label, its value [default: that of the latest window]",
        HelpName = "value",
    };

    public static Option<int?> Limit() => new("--limit") { Description = "The most lines to print", HelpName = "n" };

    /// <summary>Its value is the moment at which the change lapses.</summary>
    public static Option<DateTimeOffset?> For(string description) =>
        new("--for") { Description = description, HelpName = "duration", CustomParser = ParseEnd };

    /// <summary>Its value is the first and the last bin.</summary>
    public static Option<int[]> Bins(string axis) => new($"--{axis}")
    {
        Description = $"Bins along {axis}, counted from 0, such as 55-59 or 23 [default: all]",
        HelpName = "first-last",
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = ParseBins,
    };

    private static DateTimeOffset? ParseEnd(ArgumentResult given)
    {
        var text = given.Tokens[0].Value;
        var now = DateTimeOffset.UtcNow;
        if (Scalars.TryDuration(text, out var duration) && duration > TimeSpan.Zero && duration < DateTimeOffset.MaxValue - now)
        {
            return now + duration;
        }

        given.AddError($"--for: '{text}' is not a duration such as 30m, 8h or 2d");
        return null;
    }

    private static int[] ParseBins(ArgumentResult given)
    {
        // The dash of an alert's summary is taken too, so that a range can be pasted from there.
        var text = given.Tokens[0].Value;
        var ends = text.Split(['-', '–', ','], StringSplitOptions.TrimEntries);
        if (ends.Length <= 2 && ends.All(end => int.TryParse(end, NumberStyles.None, CultureInfo.InvariantCulture, out _)))
        {
            return [int.Parse(ends[0], CultureInfo.InvariantCulture), int.Parse(ends[^1], CultureInfo.InvariantCulture)];
        }

        var option = ((OptionResult)given.Parent!).Option.Name;
        given.AddError($"{option}: '{text}' is not a range of bins such as 55-59; bins count from 0");
        return [];
    }
}
