namespace GofStream.Ingest;

/// <summary>A ROOT object as TBufferJSON writes it and THttpServer serves it.</summary>
internal sealed class RootJson(JsonObject json) : IRootObject
{
    private const string Format = "ROOT JSON";

    public string ClassName => json.Required("_typename").AsName("_typename");

    public IEnumerable<(long Bin, string Text)> Labels =>
        (json["fLabels"]?.AsObject("fLabels")["arr"]?.AsItems("fLabels.arr") ?? [])
            .Select(label => new RootJson(label.AsObject("a label")))
            .Select(label => (label.Whole("fUniqueID"), label.Text("fString") ?? ""));

    public static DecodedMessage? TryDecode(JsonObject json)
    {
        if (json["_typename"]?.AsName("_typename") is not { } type)
        {
            return null;
        }

        return new DecodedMessage(Format, new DecodedBatch
        {
            Name = json["fName"]?.AsName("fName") is { Length: > 0 } name ? name : null,
            Histogram = DecodedBatch.Later(() => RootHistogram.Reads(type)
                ? RootHistogram.Read(new RootJson(json), type)
                : throw new InputException(
                    $"a {Names.Shorten(type)} holds no counts on a 1D or 2D grid; use a TH1 or TH2 of kind C, S, I, L, F or D",
                    Reasons.BadCounts)),
        });
    }

    public bool Has(string name) => json[name] is not null;

    public double Number(string name) => json.Required(name).AsNumber(name);

    public long Whole(string name) => json.Required(name).AsWhole(name);

    public string? Text(string name) => json[name]?.AsText(name);

    public IRootObject Object(string name) => new RootJson(json.Required(name).AsObject(name));

    public double[] Numbers(string name, int length, bool mayBeEmpty) =>
        mayBeEmpty && !Has(name) ? [] : RootArray.Read(json.Required(name), name, length, mayBeEmpty);
}
