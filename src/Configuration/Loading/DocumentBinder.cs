using System.Collections;
using GofStream.Ingest;

namespace GofStream.Configuration.Loading;

/// <summary>
/// Fills document records from nodes. It reports what it cannot read and goes on with an empty value in its place, so that
/// validators still run and the user sees every error at once.
/// </summary>
internal sealed class DocumentBinder(ConfigReport report)
{
    public T Bind<T>(ConfigNode root) => (T)(Bind(typeof(T), root, "", isSecret: false) ?? Empty(typeof(T)));

    private static string Join(string path, string key) => path.Length == 0 ? key : $"{path}.{key}";

    private static Type? ItemType(Type type) =>
        type.IsArray ? type.GetElementType()
            : type.IsAssignableTo(typeof(IEnumerable)) ? type.GenericTypeArguments.LastOrDefault()
            : null;

    private static bool IsDictionary(Type type) => ItemType(type) is not null && type.GenericTypeArguments.Length == 2;

    private static object Empty(Type type)
    {
        if (type == typeof(string))
        {
            return "";
        }

        if (ItemType(type) is { } item)
        {
            return IsDictionary(type)
                ? Activator.CreateInstance(typeof(Dictionary<,>).MakeGenericType(typeof(string), item))!
                : Array.CreateInstance(item, 0);
        }

        var empty = Activator.CreateInstance(Nullable.GetUnderlyingType(type) ?? type)!;
        foreach (var key in DocumentKey.Of(type).Where(key => key.IsRequired))
        {
            key.Property.SetValue(empty, Empty(key.Property.PropertyType));
        }

        return empty;
    }

    private object? Bind(Type type, ConfigNode node, string path, bool isSecret)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        return node.IsNull ? null
            : ScalarBinder.Handles(type) ? BindScalar(type, node, path, isSecret)
            : IsDictionary(type) ? BindDictionary(type, node, path, isSecret)
            : ItemType(type) is { } item ? BindList(item, node, path, isSecret)
            : BindRecord(type, node, path, isSecret);
    }

    private object? BindScalar(Type type, ConfigNode node, string path, bool isSecret)
    {
        var value = node.Text is null ? null : ScalarBinder.Bind(type, node.Text);

        // No other number may be infinite.
        value ??= path.Contains(".edges[", StringComparison.Ordinal) ? Scalars.ToInfinity(node.Text) : null;
        if (value is null)
        {
            var found = node.Text is null ? $", not {node.Kind}" : isSecret ? "" : $", not {Names.Quote(node.Text)}";
            report.Unreadable(path, $"expected {ScalarBinder.Expectation(type, node.Text ?? "")}{found}");
        }

        return value;
    }

    // One value stands for a list of one, as in `methods: KS`.
    private Array BindList(Type itemType, ConfigNode node, string path, bool isSecret)
    {
        var nodes = node.Items ?? [node];
        var items = Array.CreateInstance(itemType, nodes.Count);
        for (var i = 0; i < nodes.Count; i++)
        {
            items.SetValue(BindItem(itemType, nodes[i], nodes[i].Origin, $"{path}[{i}]", isSecret), i);
        }

        return items;
    }

    private object BindItem(Type type, ConfigNode node, Origin origin, string path, bool isSecret)
    {
        report.Locate(path, origin);
        if (node.IsNull)
        {
            report.Unreadable(path, "is empty; give it a value or remove it");
        }

        return Bind(type, node, path, isSecret) ?? Empty(type);
    }

    private IDictionary? BindDictionary(Type type, ConfigNode node, string path, bool isSecret)
    {
        if (node.Entries is null)
        {
            report.Unreadable(path, $"expected keys and values, as in {{ key: value }}, not {node.Kind}");
            return null;
        }

        var dictionary = (IDictionary)Empty(type);
        foreach (var entry in node.Entries)
        {
            if (entry.Value.IsNull && entry.Origin.Variable is not null)
            {
                continue;
            }

            if (entry.Value.IsNull && isSecret)
            {
                report.Error(
                    entry.Origin, path, "a key has no value; write 'key: value', with quotes around a value that has a comma");
            }
            else if (dictionary.Contains(entry.Key))
            {
                report.Error(entry.Origin, Join(path, entry.Key), "is given twice; keep one");
            }
            else
            {
                dictionary[entry.Key] = BindItem(ItemType(type)!, entry.Value, entry.Origin, Join(path, entry.Key), isSecret);
            }
        }

        return dictionary;
    }

    private object? BindRecord(Type type, ConfigNode node, string path, bool isSecret)
    {
        var keys = DocumentKey.Of(type);
        var shorthand = Array.Find(keys, key => key.IsShorthand);
        var entries = node.Entries ?? (shorthand is null ? null : [new ConfigEntry(shorthand.Name, node.Origin, node)]);
        if (entries is null)
        {
            report.Unreadable(
                path, $"expected keys and values ({Suggestions.List(keys.Select(key => key.Name))}), not {node.Kind}");
            return null;
        }

        var document = Empty(type);
        var given = Match(entries, keys, path);
        foreach (var key in keys)
        {
            var keyPath = Join(path, key.Name);
            if (given.TryGetValue(key, out var entry))
            {
                report.Locate(keyPath, entry.Origin);
                if (Bind(key.Property.PropertyType, entry.Value, keyPath, isSecret || key.IsSecret) is { } value)
                {
                    key.Property.SetValue(document, value);
                }
            }

            if (key.IsRequired && entry is null or { Value.IsNull: true })
            {
                report.Unreadable(keyPath, "is missing; add it");
            }
        }

        return document;
    }

    private Dictionary<DocumentKey, ConfigEntry> Match(List<ConfigEntry> entries, DocumentKey[] keys, string path)
    {
        var given = new Dictionary<DocumentKey, ConfigEntry>();
        var unknown = new List<ConfigEntry>();
        foreach (var entry in entries.Where(entry => path.Length > 0 || !IsForOtherTools(entry.Key)))
        {
            if (Array.Find(keys, key => Suggestions.Fold(key.Name) == Suggestions.Fold(entry.Key)) is not { } key)
            {
                unknown.Add(entry);
            }
            else if (!given.TryAdd(key, entry))
            {
                report.Error(
                    entry.Origin, Join(path, key.Name), $"is given twice, first on line {given[key].Origin.Line}; keep one");
            }
        }

        foreach (var entry in unknown)
        {
            var names = keys.Select(key => key.Name).ToList();
            report.Error(entry.Origin, path, Unknown(entry, names));

            // Reading on as the user meant spares them a second error about the same slip.
            if (Suggestions.Closest(entry.Key, names) is { } meant)
            {
                given.TryAdd(keys[names.IndexOf(meant)], entry);
            }
        }

        return given;
    }

    // A key with no value is often the rest of a value that lacked its quotes or its space, and that value may be a secret.
    private static string Unknown(ConfigEntry entry, List<string> names) =>
        entry.Value.IsNull && entry.Origin.Variable is null && Suggestions.Closest(entry.Key, names) is null
            ? "text here is not a known key and has no value; write 'key: value' with a space, decimals with a point, "
                + "and quotes around a value that has a comma"
            : $"unknown key {Names.Quote(entry.Key)}; {Suggestions.Hint(entry.Key, names)}";

    // Editors read $schema, and x- keys are a home for anchors, as in Compose files.
    private static bool IsForOtherTools(string key) => key == "$schema" || key.StartsWith("x-", StringComparison.Ordinal);
}
