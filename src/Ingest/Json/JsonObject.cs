namespace GofStream.Ingest;

/// <summary>
/// The members of a JSON object. A key is found in any letter case, and one whose value is null counts as left out.
/// </summary>
internal sealed class JsonObject(string what, int mostKeys)
{
    private readonly OrderedDictionary<string, JsonValue> members = [];

    public IReadOnlyDictionary<string, JsonValue> Members => members;

    public JsonValue? this[string key]
    {
        get
        {
            if (members.TryGetValue(key, out var exact))
            {
                return exact.IsNull ? null : exact;
            }

            foreach (var (name, value) in members)
            {
                if (name.AsSpan().Trim().Equals(key, StringComparison.OrdinalIgnoreCase) && !value.IsNull)
                {
                    return value;
                }
            }

            return null;
        }
    }

    public JsonValue Required(string key) => this[key] ?? throw new InputException($"{what} has no '{key}'{Misspelling(key)}");

    /// <summary>Points to a key that may have been meant as one of the given ones; empty where there is none.</summary>
    public string Misspelling(params string[] keys) => keys
        .Select(
            key => Suggestions.Closest(key, members.Keys.Except(keys)) is { } typed
                ? $"; is {Names.Quote(typed)} meant to be '{key}'?"
                : null)
        .FirstOrDefault(hint => hint is not null) ?? "";

    public void Add(string key, JsonValue value)
    {
        if (key.Length > Limits.NameLength)
        {
            throw Names.TooLong(Names.Quote(key), "the key");
        }

        if (members.Count == mostKeys)
        {
            throw new InputException($"{what} has more than the limit of {mostKeys:N0} keys", Reasons.Limit);
        }

        if (!members.TryAdd(key, value))
        {
            throw new InputException($"{what} has the key {Names.Quote(key)} twice; keep one");
        }
    }
}
