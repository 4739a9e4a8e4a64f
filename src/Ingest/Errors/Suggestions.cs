using Fastenshtein;

namespace GofStream.Ingest;

/// <summary>Finds what a misspelt key, column or name was meant to be.</summary>
public static class Suggestions
{
    private const int MostListed = 20;

    /// <summary>The choice that differs least from a word, or null where none is close.</summary>
    public static string? Closest(string word, IEnumerable<string> choices)
    {
        var typed = Fold(Names.Shorten(word));
        var allowed = typed.Length <= 2 ? 0 : Math.Max(1, (typed.Length + 1) / 3);
        return choices
            .Select(choice => (Choice: choice, Distance: Distance(typed, Fold(choice))))
            .Where(candidate => candidate.Distance <= allowed)
            .OrderBy(candidate => candidate.Distance)
            .Select(candidate => candidate.Choice)
            .FirstOrDefault();
    }

    /// <summary>The end of an error message: "did you mean 'x'?", or else the choices.</summary>
    public static string Hint(string word, IEnumerable<string> choices) =>
        Closest(word, choices) is { } closest ? $"did you mean {Names.Quote(closest)}?" : $"choose from {List(choices)}";

    /// <summary>Names separated by commas, cut short where there are very many.</summary>
    public static string List(IEnumerable<string> names)
    {
        var all = names.ToList();
        var listed = string.Join(", ", all.Take(MostListed).Select(name => Names.Shorten(name)));
        return all.Count > MostListed ? $"{listed} and {all.Count - MostListed:N0} more" : listed;
    }

    /// <summary>A name without the differences that people do not mean: letter case and word separators.</summary>
    public static string Fold(string name) => string.Concat(name.Where(c => c is not ('_' or '-' or ' '))).ToLowerInvariant();

    // Swapped letters are one slip of the hand, but two edits.
    private static int Distance(string typed, string choice) =>
        Levenshtein.Distance(typed, choice) is var edits && edits == 2 && typed.Order().SequenceEqual(choice.Order()) ? 1 : edits;
}
