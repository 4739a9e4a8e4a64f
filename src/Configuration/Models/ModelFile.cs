using System.Text.RegularExpressions;
using GofStream.Ingest;
using GofStream.Stats;

namespace GofStream.Configuration.Models;

/// <summary>Reads a file that holds either the description of a model or the cells of a template.</summary>
internal static partial class ModelFile
{
    private const int MaxDepth = 8;

    /// <summary>Descriptions are a few lines. Anything larger is a table, and need not be read twice.</summary>
    private const int LongestDescription = 1 << 20;

    public static Model? Read(string path, ConfigScope scope, ModelTarget target)
    {
        if (!IsDescription(path))
        {
            return Model.Template(target.ReadShape(path));
        }

        if (target.FileDepth == MaxDepth)
        {
            scope.Error($"model files name each other more than {MaxDepth} deep; does {path} name itself?");
            return null;
        }

        try
        {
            var inner = target with { FileDepth = target.FileDepth + 1 };
            return ConfigLoader.Load(
                path, (ModelDocument document, ConfigScope inFile) => ModelReader.ReadPart(document, inFile, inner));
        }
        catch (ConfigException refusal)
        {
            foreach (var error in refusal.Errors)
            {
                scope.Error(error.ToString());
            }

            return null;
        }
    }

    public static bool IsDescription(string path)
    {
        if (Path.GetExtension(path).ToLowerInvariant() is ".yaml" or ".yml")
        {
            return true;
        }

        if (new FileInfo(path) is not { Exists: true, Length: < LongestDescription })
        {
            return false;
        }

        using var file = InputStream.Open(path);
        var text = TextEncodings.Decode(file.ReadAll().Span);
        return TypeKey().IsMatch(text) && !TableKey().IsMatch(text);
    }

    [GeneratedRegex("""\btype"?\s*:""", RegexOptions.IgnoreCase)]
    private static partial Regex TypeKey();

    [GeneratedRegex("""
        "(counts|probabilities|storage|_typename)"\s*:
        """, RegexOptions.IgnoreCase)]
    private static partial Regex TableKey();
}
