using System.Globalization;
using System.Text.Json;
using GofStream.Ingest;

namespace GofStream.Configuration.Loading;

/// <summary>Gives a single value its type.</summary>
internal static class ScalarBinder
{
    public static bool Handles(Type type) => type.IsValueType || type == typeof(string);

    /// <summary>The value, or null where the text does not spell one.</summary>
    public static object? Bind(Type type, string text) => type switch
    {
        _ when type == typeof(string) => text,
        _ when type == typeof(bool) => Scalars.ToBoolean(text),
        _ when type == typeof(double) => Scalars.TryNumber(text, out var number) ? number : null,
        _ when type == typeof(long) => ToInteger(text),
        _ when type == typeof(int) => ToInteger(text) is >= int.MinValue and <= int.MaxValue and var whole ? (int)whole : null,
        _ when type == typeof(TimeSpan) => Scalars.TryDuration(text, out var duration) ? duration : null,
        { IsEnum: true } =>
            Enum.GetValues(type).Cast<object>().FirstOrDefault(v => Suggestions.Fold($"{v}") == Suggestions.Fold(text)),
        _ => throw new NotSupportedException($"A configuration key cannot be of type {type}."),
    };

    /// <summary>What a key of this type takes, to follow "expected".</summary>
    public static string Expectation(Type type, string text) => type switch
    {
        _ when type == typeof(string) => "a single value",
        _ when type == typeof(bool) => "true or false",
        _ when type == typeof(double) => text.Contains(',') ? "a number, with a decimal point and no comma" : "a finite number",
        _ when type == typeof(int) && ToInteger(text) is not null => $"a whole number up to {int.MaxValue:N0}",
        _ when type == typeof(TimeSpan) => "a duration with its unit, such as 500ms, 10s, 5m, 2h or 30d",
        { IsEnum: true } =>
            $"one of {string.Join(", ", Enum.GetNames(type).Select(JsonNamingPolicy.KebabCaseLower.ConvertName))}",
        _ => "a whole number",
    };

    private static long? ToInteger(string text) =>
        long.TryParse(text, CultureInfo.InvariantCulture, out var exact) ? exact
        : Scalars.TryNumber(text, out var number) && double.IsInteger(number) && Math.Abs(number) <= 1L << 53 ? (long)number
        : null;
}
