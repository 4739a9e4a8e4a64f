using System.Text.Json;
using System.Text.RegularExpressions;

namespace GofStream.Configuration.Loading;

/// <summary>Undoes what editors and word processors do to a configuration, without moving any line.</summary>
internal static partial class ConfigText
{
    public static string Clean(string text)
    {
        text = text.Replace("\r\r\n", "\n", StringComparison.Ordinal).Replace("\r\n", "\n", StringComparison.Ordinal)
            .Replace('\r', '\n');
        text = text.TrimStart('\uFEFF').TrimEnd('\u001A', '\0');
        text = MarkdownFence().Replace(text, "");
        text = NoBreakIndent().Replace(text, indent => new string(' ', indent.Length));
        return IsJson(text) ? StringOrComment().Replace(text, BlankComment).Replace('\t', ' ') : text;
    }

    /// <summary>Words a syntax error. It never quotes the line, which may hold a secret.</summary>
    public static (long Line, string Message) Explain(string text, long line, Exception error)
    {
        // For a tab, the parser gives the start of the block in which it stands.
        var rest = text.Split('\n').Skip((int)Math.Max(0, line - 1)).ToList();
        var tabbed = rest.FindIndex(row => row.TrimStart(' ').StartsWith('\t'));
        if (tabbed is 0 or 1 || (tabbed > 0 && error.Message.Contains(" tab", StringComparison.Ordinal)))
        {
            return (line + tabbed, "not valid YAML; indent with spaces, not tabs");
        }

        var hint = rest.Take(2).Any(row => row.AsSpan().ContainsAny('“', '”'))
            ? "use straight quotes, not typographic ones"
            : "check the indentation, brackets and quotes here and on the line before";
        var cause = error is InvalidOperationException ? "a bracket or quote is not closed" : error.Message.TrimEnd('.');
        return (line, $"not valid YAML or JSON ({cause}); {hint}");
    }

    // .NET's own configuration files allow comments in JSON, which YAML does not know.
    private static bool IsJson(string text)
    {
        try
        {
            using var _ = JsonDocument.Parse(
                text, new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true });
            return true;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private static string BlankComment(Match match) =>
        match.Value[0] == '"' ? match.Value : new string('\n', match.ValueSpan.Count('\n'));

    [GeneratedRegex(@"\A```[a-z]*$|^```\s*\z", RegexOptions.Multiline)]
    private static partial Regex MarkdownFence();

    [GeneratedRegex(@"^[ \u00A0]*\u00A0|(?<=[:,-])\u00A0", RegexOptions.Multiline)]
    private static partial Regex NoBreakIndent();

    [GeneratedRegex("""
        "(?>[^"\\]+|\\.)*"|//[^\n]*|/\*[\s\S]*?\*/
        """)]
    private static partial Regex StringOrComment();
}
