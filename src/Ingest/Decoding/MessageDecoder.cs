namespace GofStream.Ingest;

/// <summary>Recognises a message by its content. A new format is one file and one line here.</summary>
internal static class MessageDecoder
{
    private static readonly Dictionary<string, Func<FlatTable, DecodedMessage>> Schemas = new()
    {
        ["ev44"] = EssEvents.DecodeEv44,
        ["ev42"] = EssEvents.DecodeEv42,
        ["hs00"] = EssHistogram.DecodeHs00,
        ["hs01"] = EssHistogram.DecodeHs01,
        ["da00"] = EssDataArray.Decode,
        ["pl72"] = EssRuns.DecodeStart,
        ["6s4t"] = EssRuns.DecodeStop,
    };

    // Each gives null for an object that is not of its format.
    private static readonly Func<JsonObject, DecodedMessage?>[] JsonFormats =
        [RootJson.TryDecode, NativeJson.TryDecode, UhiJson.TryDecode];

    public static DecodedMessage Decode(ReadOnlyMemory<byte> message)
    {
        if (message.Length > Limits.MessageBytes)
        {
            throw Limits.TooManyBytes();
        }

        message = Gzip.Starts(message.Span) && FlatTable.SchemaOf(message.Span) is null ? Gzip.Unpack(message) : message;
        if (FlatTable.SchemaOf(message.Span) is { } schema)
        {
            var root = InputException.At(schema, () => FlatTable.RootOf(message));
            return Schemas.TryGetValue(schema, out var decode)
                ? InputException.At(schema, () => decode(root))
                : new DecodedMessage(schema);
        }

        return DecodeJson(message.Span.StartsWith("\uFEFF"u8) ? message[3..] : message);
    }

    private static DecodedMessage DecodeJson(ReadOnlyMemory<byte> message)
    {
        var text = message.Span.TrimStart(JsonScanner.Space);
        if (text is not [(byte)'{' or (byte)'[', ..])
        {
            throw new InputException(text.IsEmpty
                ? "the message is empty"
                : $"neither JSON nor a FlatBuffers message; it starts with {Names.Quote(text[..Math.Min(text.Length, 20)])}");
        }

        var value = JsonValue.Parse(message);
        if (value.IsArray)
        {
            return NativeJson.DecodeMatrix(value);
        }

        var members = value.AsObject("the message");
        return JsonFormats.Select(decode => decode(members)).FirstOrDefault(decoded => decoded is not null)
            ?? throw new InputException(
                "it has neither 'counts' nor 'events', and is not UHI or ROOT "
                + $"JSON{members.Misspelling("counts", "events", "probabilities")}");
    }
}
