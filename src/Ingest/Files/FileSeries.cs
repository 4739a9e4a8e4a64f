using System.Text.RegularExpressions;

namespace GofStream.Ingest;

/// <summary>Expands patterns such as <c>runs/*.root:ecal/occupancy</c>, which a shell cannot do because of the name at the end.</summary>
public static partial class FileSeries
{
    /// <summary>Orders names as people do, with run9 before run10.</summary>
    public static IComparer<string> Order { get; } = Comparer<string>.Create(
        (first, second) => string.CompareOrdinal(WithNumbersPadded(first), WithNumbersPadded(second)));

    /// <summary>
    /// The files that a name stands for, each with the name's <c>:object</c>. A name that is no pattern stands for itself.
    /// </summary>
    public static IReadOnlyList<string> Expand(string name)
    {
        // The object's name may have colons too, and the path may start with a drive.
        int[] ends = [.. Enumerable.Range(0, name.Length).Where(i => name[i] == ':'), name.Length];
        if (ends.Any(end => name[..end] == "-" || File.Exists(name[..end])) || !ObjectChoice.IsPattern(name))
        {
            return [name];
        }

        foreach (var end in ends.Reverse().Where(end => ObjectChoice.IsPattern(name[..end])))
        {
            var files = Matches(name[..end], isFolder: false).Order(Order).ToList();
            if (files.Count > 0)
            {
                return files.ConvertAll(file => file + name[end..]);
            }
        }

        throw new InputException($"{name}: no file matches");
    }

    private static IEnumerable<string> Matches(string pattern, bool isFolder)
    {
        Func<string, bool> exists = isFolder ? Directory.Exists : File.Exists;
        if (!ObjectChoice.IsPattern(pattern))
        {
            return pattern.Length == 0 || exists(pattern) ? [pattern] : [];
        }

        var last = Path.GetFileName(pattern);
        return Matches(Path.GetDirectoryName(pattern) ?? "", isFolder: true)
            .SelectMany(folder => Directory.EnumerateFileSystemEntries(folder.Length == 0 ? "." : folder, last, new EnumerationOptions())
                .Select(entry => Path.Combine(folder, Path.GetFileName(entry))))
            .Where(exists);
    }

    private static string WithNumbersPadded(string name) => Digits().Replace(name, digits => digits.Value.PadLeft(24, '0'));

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
