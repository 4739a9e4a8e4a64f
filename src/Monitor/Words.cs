using System.Globalization;

namespace GofStream.Monitor;

/// <summary>Numbers and times as summaries spell them.</summary>
public static class Words
{
    public static string Count(long count, string one, string? many = null) =>
        $"{count:N0} {(count == 1 ? one : many ?? one + "s")}";

    public static string Entries(long count) => Count(count, "entry", "entries");

    /// <summary>An expected count: whole from 10 up.</summary>
    public static string Mean(double value) =>
        value >= 10 ? $"{value:N0}" : value is >= 0.1 or 0 ? $"{value:0.#}" : $"{value:G1}";

    /// <summary>A fraction as a percentage with two significant digits.</summary>
    public static string Percent(double fraction) => $"{Round(100 * fraction, 2):0.######}%";

    public static string Duration(TimeSpan span) => span.Duration() switch
    {
        { TotalDays: >= 730 } t => $"{t.TotalDays / 365.25:0.#} years",
        { TotalDays: >= 2 } t => $"{t.TotalDays:0.#} days",
        { TotalHours: >= 2 } t => $"{t.TotalHours:0.#} h",
        { TotalMinutes: >= 2 } t => $"{t.TotalMinutes:0.#} min",
        var t => $"{t.TotalSeconds:0.###} s",
    };

    public static string Time(DateTimeOffset time) => $"{time.UtcDateTime:yyyy-MM-dd HH:mm:ss} UTC";

    /// <summary>The name of an enumeration's member in messages.</summary>
    public static string Name<T>(T member)
        where T : struct, Enum => System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(member.ToString());

    public static double Round(double value, int significantDigits) =>
        double.Parse(value.ToString($"G{significantDigits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
