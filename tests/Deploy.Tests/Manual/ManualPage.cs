using System.Text.RegularExpressions;

namespace GofStream.Deploy.Tests.Manual;

internal sealed record CodeBlock(string Language, string Text);

/// <summary>A Markdown file of the repository.</summary>
internal sealed partial class ManualPage(string path)
{
    private readonly string text = File.ReadAllText(Repository.PathOf(path));

    public IEnumerable<CodeBlock> Blocks => BlocksOf(text);

    /// <summary>The blocks above the first section.</summary>
    public IEnumerable<CodeBlock> OpeningBlocks => BlocksOf(text.Split("\n## ")[0]);

    /// <summary>The targets of its links and pictures, apart from those on the web.</summary>
    public IEnumerable<string> Links => Link().Matches(Prose).Select(link => link.Groups[1].Value).Where(target => !target.Contains(':'));

    /// <summary>The anchors that GitHub gives its headings.</summary>
    public IEnumerable<string> Anchors => Heading().Matches(Prose)
        .Select(heading => Punctuation().Replace(heading.Groups[1].Value, "").Replace(' ', '-').ToLowerInvariant());

    private string Prose => Fence().Replace(text, "");

    private static IEnumerable<CodeBlock> BlocksOf(string markdown) =>
        Fence().Matches(markdown).Select(block => new CodeBlock(block.Groups[1].Value, block.Groups[2].Value));

    [GeneratedRegex(@"```(\w*)\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Fence();

    [GeneratedRegex(@"\]\(([^) ]+)\)")]
    private static partial Regex Link();

    [GeneratedRegex("^#+ (.*)$", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();
}
