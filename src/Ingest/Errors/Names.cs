using System.Text;
using System.Text.Unicode;

namespace GofStream.Ingest;

/// <summary>Keeps text from other people's messages short and inert, wherever it is shown later.</summary>
public static class Names
{
    private const int ShownLength = 60;

    /// <summary>Text in quotes for a message: cut short, and without characters that a terminal or log would obey.</summary>
    public static string Quote(string text) => $"'{Shorten(text)}'";

    /// <summary>As <see cref="Quote"/>, without the quotes.</summary>
    public static string Shorten(string text) => Shorten(text, ShownLength);

    internal static string Shorten(string text, int length)
    {
        var shown = new StringBuilder();
        foreach (var rune in text.EnumerateRunes())
        {
            if (shown.Length >= length - 1)
            {
                return shown.Append('…').ToString();
            }

            shown.Append(rune.IsBmp && IsControl((char)rune.Value) ? "\uFFFD" : rune.ToString());
        }

        return shown.ToString();
    }

    internal static string Quote(ReadOnlySpan<byte> utf8) =>
        Quote(Encoding.UTF8.GetString(utf8[..Math.Min(utf8.Length, 4 * (ShownLength + 1))]));

    /// <summary>Returns a name that is short and printable, and refuses any other.</summary>
    internal static string Check(string name, string what)
    {
        if (name.Length > Limits.NameLength)
        {
            throw TooLong(Quote(name), what);
        }

        return name.Any(IsControl) ? throw new InputException($"{what} {Quote(name)} has a control character; remove it") : name;
    }

    internal static string Check(ReadOnlySpan<byte> utf8, string what)
    {
        if (utf8.Length > 4 * Limits.NameLength)
        {
            throw TooLong(Quote(utf8), what);
        }

        return Utf8.IsValid(utf8)
            ? Check(Encoding.UTF8.GetString(utf8), what)
            : throw new InputException($"{what} {Quote(utf8)} is not UTF-8 text");
    }

    internal static InputException TooLong(string quoted, string what) =>
        new($"{what} {quoted} is longer than the limit of {Limits.NameLength} characters", Reasons.Limit);

    // Besides C0 and C1: the line separators, and the overrides that reverse the text after them.
    private static bool IsControl(char c) =>
        char.IsControl(c) || c is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
}
