using GofStream.Configuration.Loading;
using GofStream.Ingest;
using GofStream.Stats;

namespace GofStream.Configuration;

/// <summary>A place in the configuration, at which a validator reports errors and goes on.</summary>
public sealed class ConfigScope
{
    private readonly ConfigReport report;

    internal ConfigScope(ConfigReport report, string path = "")
    {
        this.report = report;
        Path = path;
    }

    /// <summary>The place, such as <c>monitors[2].x</c>.</summary>
    public string Path { get; }

    /// <summary>Whether an error was reported here or below.</summary>
    public bool HasErrors => report.HasErrorsUnder(Path);

    /// <summary>For reading a file that is named here: rows that cannot be used become warnings.</summary>
    public ReadOptions Reading => new() { Warn = Warn };

    /// <summary>The place of a key below this one.</summary>
    public ConfigScope this[string key] => new(report, Path.Length == 0 ? key : $"{Path}.{key}");

    /// <summary>The place of an item of this list.</summary>
    public ConfigScope this[int index] => new(report, $"{Path}[{index}]");

    /// <summary>Reports what is wrong here and how to mend it.</summary>
    public void Error(string message) => report.Invalid(Path, message);

    /// <summary>Reports what is allowed but probably not meant.</summary>
    public void Warn(string message) => report.Warn(Path, message);

    /// <summary>A path as written in the configuration, which is relative to its file.</summary>
    public string ResolvePath(string path) => System.IO.Path.Combine(report.Folder, path.Replace('\\', '/'));

    /// <summary>Builds a value that validates itself or reads a file. A refusal is reported here, and gives null.</summary>
    public T? Try<T>(Func<T> build)
        where T : class?
    {
        try
        {
            return build();
        }
        catch (Exception refusal) when (refusal is RefusalException or InputException)
        {
            Error(refusal.Message);
            return null;
        }
    }
}
