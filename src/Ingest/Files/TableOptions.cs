using System.Text.Json;

namespace GofStream.Ingest;

/// <summary>What settles a table that leaves doubt, as it is typed: on a command line, in a configuration or in a request.</summary>
public sealed record TableOptions(string? Layout = null, string? Separator = null, string? DecimalMark = null, string? Encoding = null)
{
    /// <summary>Those that are given, by the names that they have everywhere.</summary>
    public IEnumerable<(string Name, string Value)> Given =>
        new[] { ("layout", Layout), ("separator", Separator), ("decimal", DecimalMark), ("encoding", Encoding) }
            .Where(option => option.Item2 is not null).Select(option => (option.Item1, option.Item2!));

    /// <param name="options">All else about the reading.</param>
    /// <param name="prefix">What stands before an option's name in a refusal, such as two dashes.</param>
    public ReadOptions ApplyTo(ReadOptions options, string prefix = "") => options with
    {
        Layout = Layout is null ? null : Choose<Layout>(Layout, $"{prefix}layout"),
        Separator = Separator is null ? null : ReadSeparator(Separator, $"{prefix}separator"),
        DecimalMark = DecimalMark switch
        {
            null => null,
            "." or "," => DecimalMark[0],
            _ => Choose<Mark>(DecimalMark, $"{prefix}decimal") == Mark.Point ? '.' : ',',
        },
        Encoding = Encoding is null ? null : InputException.At($"{prefix}encoding", () => TextEncodings.Named(Encoding)),
    };

    private static T Choose<T>(string typed, string option)
        where T : struct, Enum
    {
        string[] choices = [.. Enum.GetNames<T>().Select(JsonNamingPolicy.KebabCaseLower.ConvertName)];
        return Array.FindIndex(choices, choice => Suggestions.Fold(choice) == Suggestions.Fold(typed)) is >= 0 and var index
            ? Enum.GetValues<T>()[index]
            : throw new InputException($"{option} does not take {Names.Quote(typed)}; {Suggestions.Hint(typed, choices)}");
    }

    private static char ReadSeparator(string typed, string option) => typed.ToLowerInvariant() switch
    {
        "tab" or "\\t" => '\t',
        "space" => ' ',
        "comma" => ',',
        "semicolon" => ';',
        [not ('"' or '\r' or '\n') and var letter] when !char.IsLetterOrDigit(letter) => letter,
        _ => throw new InputException($"{option} takes one punctuation mark, tab or space, not {Names.Quote(typed)}"),
    };

    private enum Mark
    {
        Point,
        Comma,
    }
}
