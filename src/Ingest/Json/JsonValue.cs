using System.Text.Json;

namespace GofStream.Ingest;

/// <summary>
/// A JSON value that is parsed only when asked for. It stands in for <see cref="JsonDocument"/>, which refuses the bare
/// <c>NaN</c> that Python writes and indexes every number before any limit can be checked.
/// </summary>
internal readonly struct JsonValue
{
    private readonly ReadOnlyMemory<byte> document;
    private readonly int start;
    private readonly int end;
    private readonly int depth;

    private JsonValue(ReadOnlyMemory<byte> document, int start, int end, int depth)
    {
        this.document = document;
        this.start = start;
        this.end = end;
        this.depth = depth;
    }

    public int Start => start;

    public ReadOnlyMemory<byte> Memory => document[start..end];

    public ReadOnlySpan<byte> Span => document.Span[start..end];

    public bool IsObject => Span[0] == '{';

    public bool IsArray => Span[0] == '[';

    public bool IsString => Span[0] == '"';

    public bool IsNull => Span.SequenceEqual("null"u8);

    /// <summary>The value as written, cut short, for an error message.</summary>
    public string Shown => Names.Quote(Span);

    // An escape takes six bytes for one character.
    private bool IsTooLongForAName => end - start > (6 * Limits.NameLength) + 2;

    /// <summary>The one value that a document holds.</summary>
    public static JsonValue Parse(ReadOnlyMemory<byte> document)
    {
        var value = At(document, JsonScanner.SkipSpace(document.Span, 0), depth: 0);
        var rest = JsonScanner.SkipSpace(document.Span, value.end);
        return rest == document.Length ? value : throw JsonScanner.Error(document.Span, rest, "more text follows the value");
    }

    /// <summary>The values of a document that holds one after another, as <c>jq</c> writes them.</summary>
    public static IEnumerable<JsonValue> ParseAll(ReadOnlyMemory<byte> document)
    {
        for (var at = JsonScanner.SkipSpace(document.Span, 0); at < document.Length;)
        {
            var value = At(document, at, depth: 0);
            yield return value;
            at = JsonScanner.SkipSpace(document.Span, value.end);
        }
    }

    public JsonObject AsObject(string what, int mostKeys = Limits.Members)
    {
        var members = new JsonObject(what, mostKeys);
        foreach (var (key, value) in AsMembers(what))
        {
            members.Add(key, value);
        }

        return members;
    }

    /// <summary>The members of an object of any size, one at a time.</summary>
    public IEnumerable<(string Key, JsonValue Value)> AsMembers(string what)
    {
        for (var at = Open('{', what, "an object"); !IsClosed(at, '}');)
        {
            var key = At(document, at, depth + 1);
            var colon = JsonScanner.SkipSpace(document.Span, key.end);
            if (!key.IsString || document.Span[colon] != ':')
            {
                throw JsonScanner.Error(document.Span, at, "expected a key in double quotes, then a colon");
            }

            if (key.IsTooLongForAName)
            {
                throw Names.TooLong(key.Shown, "the key");
            }

            var value = At(document, JsonScanner.SkipSpace(document.Span, colon + 1), depth + 1);
            yield return (key.AsText("a key"), value);
            at = AfterItem(value);
        }
    }

    public IEnumerable<JsonValue> AsItems(string what)
    {
        for (var at = Open('[', what, "a list"); !IsClosed(at, ']');)
        {
            var item = At(document, at, depth + 1);
            yield return item;
            at = AfterItem(item);
        }
    }

    /// <summary>The items of a list, without parsing them.</summary>
    public int Length(string what)
    {
        var first = Open('[', what, "a list");
        var inside = document.Span[first..(end - 1)].TrimEnd(JsonScanner.Space);
        return inside.IsEmpty ? 0
            : inside.ContainsAny("[{\""u8) ? AsItems(what).Count()
            : inside[..^1].Count((byte)',') + 1;
    }

    /// <summary>A string of any length.</summary>
    public string AsText(string what)
    {
        try
        {
            var reader = new Utf8JsonReader(IsString ? Span : throw Mismatch(what, "text in double quotes"));
            reader.Read();
            return reader.GetString()!;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw JsonScanner.Error(
                document.Span, start, $"{what} has a bad escape, a control character or bytes that are not UTF-8");
        }
    }

    /// <summary>A short, printable string. A number counts as its digits, as run numbers are often sent.</summary>
    public string AsName(string what)
    {
        if (IsTooLongForAName)
        {
            throw Names.TooLong(Shown, what);
        }

        return IsString ? Names.Check(AsText(what), what)
            : JsonNumbers.TryParse(Span, out var number) && double.IsFinite(number) ? Names.Check(Span, what)
            : throw Mismatch(what, "text or a number");
    }

    /// <summary>The name of a bin, which may be any text or number.</summary>
    public string AsLabel() => IsString ? AsText("a label") : Shown.Trim('\'');

    public double AsNumber(string what) => JsonNumbers.TryParse(Span, out var number) ? number : throw Mismatch(what, "a number");

    /// <summary>A whole number from 0 up.</summary>
    public long AsWhole(string what) =>
        AsNumber(what) is var number && Counts.IsCount(number) ? (long)number : throw Mismatch(what, "a whole number, 0 or more");

    public bool AsBoolean(string what) =>
        Span.SequenceEqual("true"u8) || (Span.SequenceEqual("false"u8) ? false : throw Mismatch(what, "true or false"));

    public InputException Mismatch(string what, string expected) => new($"{what} must be {expected}, not {Shown}");

    private static JsonValue At(ReadOnlyMemory<byte> document, int start, int depth) =>
        new(document, start, JsonScanner.EndOf(document.Span, start, depth), depth);

    private int Open(char bracket, string what, string expected) =>
        Span[0] == bracket ? JsonScanner.SkipSpace(document.Span, start + 1) : throw Mismatch(what, expected);

    private bool IsClosed(int at, char bracket) => at >= end - 1 && document.Span[end - 1] == bracket;

    private int AfterItem(JsonValue item)
    {
        var at = JsonScanner.SkipSpace(document.Span, item.end);
        return at == end - 1 ? at
            : at < end && document.Span[at] == ',' ? JsonScanner.SkipSpace(document.Span, at + 1)
            : throw JsonScanner.Error(document.Span, at, "expected a comma");
    }
}
