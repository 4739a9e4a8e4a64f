using System.Collections;
using GofStream.Configuration.Loading;
using GofStream.Ingest;

namespace GofStream.Configuration;

/// <summary>
/// Reads YAML or JSON. Every method throws one <see cref="ConfigException"/> with all the errors that it found.
/// </summary>
public static class ConfigLoader
{
    private const string Unnamed = "configuration";

    /// <summary>The variables of this process.</summary>
    public static IReadOnlyDictionary<string, string> ProcessEnvironment =>
        Environment.GetEnvironmentVariables().Cast<DictionaryEntry>()
            .ToDictionary(v => (string)v.Key, v => (string?)v.Value ?? "");

    /// <summary>Loads a configuration file, with overrides from the given variables or else from those of this process.</summary>
    public static Settings Load(string path, IReadOnlyDictionary<string, string>? environment = null) =>
        ReadSettings(ReadText(path, out var report), report, environment ?? ProcessEnvironment);

    /// <summary>
    /// Reads a configuration from text. Paths are relative to the folder, and only the given variables override it.
    /// </summary>
    public static Settings Parse(string text, string folder = "", IReadOnlyDictionary<string, string>? environment = null) =>
        ReadSettings(text, new ConfigReport(Unnamed, folder), environment);

    /// <summary>Loads a file that holds some other document, such as a model.</summary>
    public static TResult Load<TDocument, TResult>(string path, Func<TDocument, ConfigScope, TResult> validate) =>
        Read(ReadText(path, out var report), report, null, validate);

    /// <summary>Reads some other document, such as one section, from text.</summary>
    public static TResult Parse<TDocument, TResult>(
        string text,
        Func<TDocument, ConfigScope, TResult> validate,
        string folder = "",
        IReadOnlyDictionary<string, string>? environment = null) => Read(text,
        new ConfigReport(Unnamed, folder),
        environment,
        validate);

    private static Settings ReadSettings(string text, ConfigReport report, IReadOnlyDictionary<string, string>? environment)
    {
        var settings = Read(
            text, report, environment, (RootDocument document, ConfigScope scope) => new Settings(document, scope));
        return settings with { Warnings = report.Warnings };
    }

    private static TResult Read<TDocument, TResult>(
        string text,
        ConfigReport report,
        IReadOnlyDictionary<string, string>? environment,
        Func<TDocument, ConfigScope, TResult> validate)
    {
        // The only warning so far is about the encoding, which may be why the text cannot be parsed.
        var root = YamlTree.Read(text, report) ?? throw new ConfigException([.. report.Errors, .. report.Warnings]);
        if (environment is not null)
        {
            root = EnvironmentOverrides.Apply(
                root, DocumentKey.Of(typeof(TDocument)).Select(key => key.Name), environment, report);
        }

        var document = new DocumentBinder(report).Bind<TDocument>(root.IsNull ? root with { Entries = [] } : root);
        var result = validate(document, new ConfigScope(report));
        return report.Errors is { Count: > 0 } errors ? throw new ConfigException(errors) : result;
    }

    private static string ReadText(string path, out ConfigReport report)
    {
        report = new ConfigReport(path, Path.GetDirectoryName(path) ?? "");
        try
        {
            using var file = InputStream.Open(path);
            var bytes = file.ReadAll().Span;
            if (TextEncodings.Detect(bytes).Encoding.IsSingleByte)
            {
                report.Warn("", "is not Unicode and was read as windows-1252; save it as UTF-8");
            }

            return TextEncodings.Decode(bytes);
        }
        catch (InputException refusal)
        {
            throw new ConfigException([new ConfigProblem(path, "", refusal.Message)]);
        }
    }
}
