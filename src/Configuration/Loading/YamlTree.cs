using GofStream.Ingest;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace GofStream.Configuration.Loading;

/// <summary>Reads YAML, and so JSON, into nodes that know their lines. Anchors and merge keys are resolved.</summary>
internal sealed class YamlTree
{
    // Aliases of aliases let a small file stand for billions of values.
    private const int MostValues = 8_000_000;

    private readonly Parser parser;
    private readonly Dictionary<AnchorName, (ConfigNode Node, long Values)> anchors = [];
    private long values;

    private YamlTree(string text) => parser = new Parser(new StringReader(text));

    /// <summary>The document, or null after reporting why it cannot be read.</summary>
    public static ConfigNode? Read(string text, ConfigReport report)
    {
        text = ConfigText.Clean(text);
        var tree = new YamlTree(text);
        try
        {
            return tree.ReadDocument();
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException)
        {
            var line = (error as YamlException)?.Start.Line ?? tree.parser.Current?.End.Line ?? 1;
            (line, var message) = error is Refusal ? (line, error.Message) : ConfigText.Explain(text, line, error);
            report.Error(new Origin(line), "", message);
            return null;
        }
    }

    private ConfigNode ReadDocument()
    {
        parser.Consume<StreamStart>();
        var root = new ConfigNode(default);
        while (parser.TryConsume<DocumentStart>(out var start))
        {
            var next = ReadNode(depth: 0);
            if (!root.IsNull && !next.IsNull)
            {
                throw new Refusal(start.Start, "a second document starts here; remove the '---' and join the two");
            }

            root = next.IsNull ? root : next;
            parser.Consume<DocumentEnd>();
        }

        return root;
    }

    private ConfigNode ReadNode(int depth)
    {
        if (parser.TryConsume<AnchorAlias>(out var alias))
        {
            return Resolve(alias);
        }

        var start = parser.Consume<NodeEvent>();
        if (depth > Limits.Depth)
        {
            throw new Refusal(start.Start, $"nested deeper than the limit of {Limits.Depth} levels");
        }

        var before = values++;
        var node = new ConfigNode(new Origin(start.Start.Line));
        node = start switch
        {
            Scalar { Style: ScalarStyle.Plain, Value: "" or "~" or "null" or "Null" or "NULL" } => node,
            Scalar scalar => node with { Text = scalar.Value },
            SequenceStart => node with { Items = ReadItems(depth) },
            _ => node with { Entries = ReadEntries(depth) },
        };
        if (!start.Anchor.IsEmpty)
        {
            anchors[start.Anchor] = (node, values - before);
        }

        return node;
    }

    private ConfigNode Resolve(AnchorAlias alias)
    {
        if (!anchors.TryGetValue(alias.Value, out var anchored))
        {
            throw new Refusal(alias.Start, "a value that starts with * refers to an anchor, and there is none; put it in quotes");
        }

        values += anchored.Values;
        return values <= MostValues
            ? anchored.Node
            : throw new Refusal(alias.Start, $"the aliases expand to more than the limit of {MostValues:N0} values");
    }

    private List<ConfigNode> ReadItems(int depth)
    {
        var items = new List<ConfigNode>();
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(ReadNode(depth + 1));
        }

        return items;
    }

    private List<ConfigEntry> ReadEntries(int depth)
    {
        var own = new List<ConfigEntry>();
        var merged = new List<ConfigEntry>();
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            if (!parser.TryConsume<Scalar>(out var key))
            {
                throw new Refusal(
                    parser.Current!.Start, "a key must be plain text; put a value with braces or brackets in quotes");
            }

            var value = ReadNode(depth + 1);
            if (key.Value == "<<")
            {
                merged.AddRange((value.Items ?? [value]).SelectMany(source => source.Entries ?? []));
            }
            else
            {
                own.Add(new ConfigEntry(key.Value, new Origin(key.Start.Line), value));
            }
        }

        return [.. own, .. merged.ExceptBy(own.Select(entry => entry.Key), entry => entry.Key)];
    }

    private sealed class Refusal(Mark at, string message) : YamlException(at, at, message);
}
