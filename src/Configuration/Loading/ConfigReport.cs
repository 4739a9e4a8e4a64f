namespace GofStream.Configuration.Loading;

/// <summary>Collects the problems of one file, and knows on which line each key stands.</summary>
internal sealed class ConfigReport(string file, string folder)
{
    private readonly Dictionary<string, Origin> origins = [];
    private readonly HashSet<string> unreadable = [];
    private readonly HashSet<string> incomplete = [];
    private readonly List<(Origin Origin, ConfigProblem Problem)> errors = [];
    private readonly List<ConfigProblem> warnings = [];

    public string Folder => folder;

    public IReadOnlyList<ConfigProblem> Warnings => warnings;

    public IReadOnlyList<ConfigProblem> Errors => [.. errors.OrderBy(e => e.Origin.Line).Select(e => e.Problem).Distinct()];

    public void Locate(string path, Origin origin) => origins[path] = origin;

    public void Error(Origin origin, string path, string message) => errors.Add((origin, Problem(origin, path, message)));

    /// <summary>An error that leaves a value out of the document.</summary>
    public void Unreadable(string path, string message)
    {
        Error(OriginOf(path), path, message);
        unreadable.Add(path);
        incomplete.Add(Ancestry(path).ElementAtOrDefault(1) ?? "");
    }

    /// <summary>A validator's error, unless it only follows from a value that was left out as unreadable.</summary>
    public void Invalid(string path, string message)
    {
        if (!incomplete.Contains(path) && !Ancestry(path).Any(unreadable.Contains))
        {
            Error(OriginOf(path), path, message);
        }
    }

    public void Warn(string path, string message) => warnings.Add(Problem(OriginOf(path), path, message));

    public bool HasErrorsUnder(string path) => errors.Exists(e => path.Length == 0 || Ancestry(e.Problem.Path).Contains(path));

    private static IEnumerable<string> Ancestry(string path)
    {
        for (var end = path.Length; end > 0; end = path.AsSpan(0, end).LastIndexOfAny('.', '['))
        {
            yield return path[..end];
        }
    }

    private Origin OriginOf(string path) =>
        Ancestry(path).Where(origins.ContainsKey).Select(key => origins[key]).FirstOrDefault();

    private ConfigProblem Problem(Origin origin, string path, string message) =>
        new(
            origin.Variable is { } name ? $"environment variable {name}" : origin.Line > 0 ? $"{file}:{origin.Line}" : file,
            path,
            message);
}
