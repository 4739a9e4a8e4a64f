using System.Globalization;
using System.Text.RegularExpressions;

namespace GofStream.Ingest;

/// <summary>Which comes first in a date such as 01/02/2026.</summary>
public enum DateOrder
{
    /// <summary>The day.</summary>
    Dmy,

    /// <summary>The month.</summary>
    Mdy,
}

/// <summary>Reads times as people and programs write them. One without a zone is in UTC, wherever it is read.</summary>
internal static partial class Times
{
    private const DateTimeStyles Utc =
        DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal | DateTimeStyles.AllowWhiteSpaces;

    private static readonly string[] Compact =
        ["yyyyMMdd", "yyyyMMddHHmmss", "yyyyMMdd'T'HHmmss.FFFFFFFK", "yyyyMMdd HHmmss", "yyyyMMdd HH:mm:ss"];

    /// <summary>Null for 0, which producers send when they have no clock.</summary>
    public static DateTimeOffset? FromNanoseconds(long nanoseconds) =>
        nanoseconds <= 0 ? null : DateTimeOffset.UnixEpoch.AddTicks(nanoseconds / 100);

    /// <summary>A number counts from 1970, in the unit from seconds to nanoseconds that puts it before the year 5000.</summary>
    public static DateTimeOffset? FromNumber(decimal number) => number switch
    {
        < 0 or >= 1e20m => null,
        < 1e11m => DateTimeOffset.UnixEpoch.AddTicks((long)(number * TimeSpan.TicksPerSecond)),
        _ => FromNumber(number / 1000),
    };

    public static DateTimeOffset Parse(string text, DateOrder? order)
    {
        var spelt = text.Trim().Replace('\u202F', ' ').Replace('\u00A0', ' ');
        if (spelt is ['1', '9', ..] or ['2', '0', ..]
            && DateTimeOffset.TryParseExact(spelt, Compact, CultureInfo.InvariantCulture, Utc, out var time))
        {
            return time;
        }

        if (decimal.TryParse(spelt.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            return FromNumber(number) ?? throw NotATime(text);
        }

        if (YearLast().Match(spelt) is { Success: true } date)
        {
            spelt = YearFirst(date, order, text) + spelt[date.Length..];
        }

        // Without a whole date the parser would fill in today's, and the same file would replay differently tomorrow.
        spelt = spelt.Replace("UTC", "Z", StringComparison.OrdinalIgnoreCase);
        return WholeDate().IsMatch(spelt) && DateTimeOffset.TryParse(spelt, CultureInfo.InvariantCulture, Utc, out time)
            ? time
            : throw NotATime(text);
    }

    private static string YearFirst(Match date, DateOrder? order, string text)
    {
        int Part(string name) => int.Parse(date.Groups[name].ValueSpan, CultureInfo.InvariantCulture);
        var (first, second, year) = (Part("first"), Part("second"), Part("year"));
        order ??= first > 12 || first == second || date.Value.Contains('.') ? DateOrder.Dmy
            : second > 12 ? DateOrder.Mdy
            : throw new InputException(
                $"the time {Names.Quote(text)} may have the day or the month first; write it as 2026-03-01T12:00:00Z, "
                + "or for a table pass --date-order dmy or mdy");
        year = year < 100 ? CultureInfo.InvariantCulture.Calendar.ToFourDigitYear(year) : year;
        return order == DateOrder.Dmy ? $"{year}-{second}-{first}" : $"{year}-{first}-{second}";
    }

    private static InputException NotATime(string text) =>
        new($"{Names.Quote(text)} is not a time; write it as 2026-03-01T12:00:00Z or as seconds since 1970");

    [GeneratedRegex(@"^(?<first>[0-9]{1,2})[-/.] ?(?<second>[0-9]{1,2})[-/.] ?(?<year>[0-9]{4}|[0-9]{2})(?![0-9]),?")]
    private static partial Regex YearLast();

    [GeneratedRegex(@"[0-9]{4}[-/.][0-9]{1,2}[-/.][0-9]|[A-Za-z]{3}.*[0-9]{4}|[0-9]-[A-Za-z]{3}-[0-9]{2}")]
    private static partial Regex WholeDate();
}
