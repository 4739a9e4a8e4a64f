using System.IO.Enumeration;

namespace GofStream.Ingest;

/// <summary>Finds what the name in <c>file:name</c> means.</summary>
internal static class ObjectChoice
{
    /// <summary>
    /// The object of that name; or else those in the folder of that name, those that match it as a pattern, or those whose name
    /// ends in it.
    /// </summary>
    public static IReadOnlyList<FileObject> Of(IReadOnlyList<FileObject> objects, string? member)
    {
        var listed = objects.Where(item => !item.IsHidden).ToList();
        if (member is null)
        {
            return listed.Count > 0 ? listed : throw new InputException("it holds no histograms or tables");
        }

        var path = member.Trim('/');
        var readings = new[]
        {
            objects.Where(item => item.Name is not null && item.Path.TrimEnd('/') == path).Take(1),
            objects.Where(item => item.Aliases.Contains(path)).Take(1),
            listed.Where(item => path.Length == 0 || item.Path.StartsWith(path + "/", StringComparison.Ordinal)),
            listed.Where(item => IsPattern(path) && Matches(path, item.Path)).OrderBy(item => item.Path, FileSeries.Order),
            listed.Where(item => item.Path.EndsWith("/" + path, StringComparison.Ordinal)),
        };
        return readings.Select(found => found.ToList()).FirstOrDefault(found => found.Count > 0) ?? throw NoSuchObject(listed, member);
    }

    public static bool IsPattern(string? name) => name.AsSpan().ContainsAny('*', '?');

    public static bool Matches(string pattern, string name) => FileSystemName.MatchesSimpleExpression(pattern, name, ignoreCase: false);

    private static InputException NoSuchObject(List<FileObject> listed, string member)
    {
        var names = listed.Select(item => item.Name).OfType<string>().ToList();
        return new InputException(names.Count == 0
            ? $"nothing in the file has a name; leave out ':{member}'"
            : $"nothing in the file is called {Names.Quote(member)}; {Suggestions.Hint(member, names)}");
    }
}
