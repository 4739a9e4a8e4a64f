using System.Globalization;
using GofStream.Ingest;

namespace GofStream.Configuration.Loading;

/// <summary>Lays variables such as <c>Kafka__BootstrapServers</c> and <c>GOFSTREAM_MONITORS__0__RATE</c> over the file.</summary>
internal static class EnvironmentOverrides
{
    private const string Prefix = "GOFSTREAM_";

    public static ConfigNode Apply(
        ConfigNode root, IEnumerable<string> sections, IReadOnlyDictionary<string, string> environment, ConfigReport report)
    {
        var known = sections.Select(Fold).ToHashSet();

        // Prefixed variables come last and so win. Indices sort as numbers, so that item 2 is appended before item 10.
        foreach (var name in environment.Keys.OrderBy(IsPrefixed).ThenBy(SortKey, StringComparer.OrdinalIgnoreCase))
        {
            var keys = KeysOf(name);
            var isOurs =
                known.Contains(Fold(keys[0])) ? IsPrefixed(name) || keys.Length > 1 : IsPrefixed(name) && keys.Length > 1;
            if (isOurs)
            {
                var origin = new Origin(long.MaxValue, name);
                root = Set(
                    root, keys, new ConfigNode(origin) { Text = environment[name] is "" ? null : environment[name] }, report);
            }
        }

        return root;
    }

    private static bool IsPrefixed(string name) => name.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase);

    private static string[] KeysOf(string name) =>
        (IsPrefixed(name) ? name[Prefix.Length..].TrimStart('_') : name).Split(["__", ":"], StringSplitOptions.None);

    private static string SortKey(string name) =>
        string.Join(':', KeysOf(name).Select(key => IsIndex(key, out _) ? key.PadLeft(9, '0') : key));

    private static bool IsIndex(string key, out int index) =>
        int.TryParse(key, NumberStyles.None, CultureInfo.InvariantCulture, out index);

    // Shells allow no dots in a variable's name, so sasl_password overrides sasl.password.
    private static string Fold(string key) => Suggestions.Fold(key.Replace('.', '_'));

    // Copies what it changes, because an alias shares its node with other places.
    private static ConfigNode Set(ConfigNode node, ReadOnlySpan<string> keys, ConfigNode value, ConfigReport report)
    {
        if (keys.IsEmpty)
        {
            return value;
        }

        var key = keys[0];
        var empty = new ConfigNode(value.Origin);
        if (node.Entries is null && IsIndex(key, out var index))
        {
            List<ConfigNode> items = [.. node.Items ?? (node.Text is null ? [] : [node]), empty];
            if (index >= items.Count)
            {
                report.Error(
                    value.Origin, "", $"item {index} would leave a gap in its list; the next free index is {items.Count - 1}");
                return node;
            }

            items[index] = Set(items[index], keys[1..], value, report);
            return new ConfigNode(node.Origin) { Items = index == items.Count - 1 ? items : items[..^1] };
        }

        if (node.Items is not null)
        {
            report.Error(value.Origin, "", $"{Names.Quote(key)} stands where a list needs an index, as in Monitors__0__Rate");
            return node;
        }

        List<ConfigEntry> entries = [.. node.Entries ?? []];
        var found = entries.FindIndex(entry => Fold(entry.Key) == Fold(key));
        if (found < 0)
        {
            entries.Add(new ConfigEntry(key, value.Origin, Set(empty, keys[1..], value, report)));
        }
        else
        {
            var old = entries[found];
            entries[found] = new ConfigEntry(
                old.Key, keys.Length == 1 ? value.Origin : old.Origin, Set(old.Value, keys[1..], value, report));
        }

        return new ConfigNode(node.Origin) { Entries = entries };
    }
}
