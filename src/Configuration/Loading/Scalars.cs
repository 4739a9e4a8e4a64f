using System.Globalization;
using System.Text.RegularExpressions;

namespace GofStream.Configuration;

/// <summary>How numbers, durations and truth values are spelt in the configuration.</summary>
public static partial class Scalars
{
    /// <summary>Reads a finite number: <c>0.02</c>, <c>2%</c>, <c>1e6</c> or <c>10_000</c>.</summary>
    public static bool TryNumber(string? text, out double value)
    {
        var digits = (text ?? "").Trim().Replace("_", "", StringComparison.Ordinal).Replace('\u2212', '-');
        var isPercent = digits.EndsWith('%');
        var parsed = double.TryParse(
            isPercent ? digits[..^1] : digits, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
        value /= isPercent ? 100 : 1;
        return parsed && double.IsFinite(value);
    }

    /// <summary>Reads a duration with units, <c>30d</c> or <c>1h 30m</c>, or as .NET writes it, <c>01:30:00</c>.</summary>
    public static bool TryDuration(string? text, out TimeSpan value)
    {
        value = default;
        text = (text ?? "").Trim();
        if (text.Count(c => c == ':') == 2)
        {
            return TimeSpan.TryParseExact(text, "c", CultureInfo.InvariantCulture, out value);
        }

        var match = Duration().Match(text);
        var seconds = match.Groups["number"].Captures
            .Zip(
                match.Groups["unit"].Captures,
                (n, unit) => double.Parse(n.Value, CultureInfo.InvariantCulture) * Seconds(unit.Value))
            .Sum();
        if (!match.Success || !(seconds < TimeSpan.MaxValue.TotalSeconds / 2))
        {
            return false;
        }

        value = TimeSpan.FromTicks((long)Math.Round(seconds * TimeSpan.TicksPerSecond));
        return true;
    }

    internal static double? ToInfinity(string? text) => text?.Trim().ToLowerInvariant().Replace(".", "", StringComparison.Ordinal) switch
    {
        "inf" or "+inf" or "infinity" or "+infinity" => double.PositiveInfinity,
        "-inf" or "-infinity" => double.NegativeInfinity,
        _ => null,
    };

    internal static bool? ToBoolean(string text) => text.Trim().ToLowerInvariant() switch
    {
        "true" or "yes" or "on" => true,
        "false" or "no" or "off" => false,
        _ => null,
    };

    // A capital M is left out: it could be meant as months.
    private static double Seconds(string unit) => unit == "M" ? double.NaN : unit.ToLowerInvariant() switch
    {
        "ms" => 0.001,
        "s" or "sec" or "second" or "seconds" => 1,
        "m" or "min" or "minute" or "minutes" => 60,
        "h" or "hour" or "hours" => 3_600,
        "d" or "day" or "days" => 86_400,
        "w" or "week" or "weeks" => 7 * 86_400,
        "y" or "year" or "years" => 365 * 86_400,
        _ => double.NaN,
    };

    [GeneratedRegex(@"^(?:(?<number>[0-9]+(?:\.[0-9]+)?)\s*(?<unit>[a-zA-Z]+)\s*)+$")]
    private static partial Regex Duration();
}
