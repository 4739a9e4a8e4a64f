using System.Runtime.CompilerServices;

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

        var inside = RootHistogram.Reads(type) ? [] : RootContainers.HistogramsIn(json).Take(Limits.Members).ToList();
        var cells = new StrongBox<long>();
        var uses = new Dictionary<string, int>();

        // Copies that were drawn into several pads share a name.
        string? Unique(string? name)
        {
            name ??= inside.Count > 1 ? "unnamed" : null;
            return name is null || (uses[name] = uses.GetValueOrDefault(name) + 1) == 1 ? name : $"{name}-{uses[name]}";
        }

        return new DecodedMessage(Format, [.. inside.DefaultIfEmpty(json).Select(histogram => new DecodedBatch
        {
            Name = Unique(histogram["fName"]?.AsName("fName") is { Length: > 0 } name ? name : null),
            Histogram = DecodedBatch.Later(() => new RootJson(histogram).Read(cells)),
        })]);
    }

    public bool Has(string name) => json[name] is not null;

    public double Number(string name) => json.Required(name).AsNumber(name);

    public long Whole(string name) => json.Required(name).AsWhole(name);

    public string? Text(string name) => json[name]?.AsText(name);

    public IRootObject Object(string name) => new RootJson(json.Required(name).AsObject(name));

    public double[] Numbers(string name, int length, bool mayBeEmpty) =>
        mayBeEmpty && !Has(name) ? [] : RootArray.Read(json.Required(name), name, length, mayBeEmpty);

    private HistogramData Read(StrongBox<long> cellsOfMessage)
    {
        if (!RootHistogram.Reads(ClassName))
        {
            throw new InputException(
                $"a {Names.Shorten(ClassName)} holds no counts on a 1D or 2D grid; use a TH1 or TH2 of kind C, S, I, L, F or D",
                Reasons.BadCounts);
        }

        Limits.CheckCellsTogether(cellsOfMessage.Value + 1);
        var histogram = RootHistogram.Read(this, ClassName);
        cellsOfMessage.Value += histogram.Grid.Cells;
        return histogram;
    }
}
