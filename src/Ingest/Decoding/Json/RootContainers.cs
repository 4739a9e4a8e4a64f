namespace GofStream.Ingest;

/// <summary>Finds the histograms inside a canvas, a pad, a stack or a list, in ROOT's JSON.</summary>
internal static class RootContainers
{
    // What ROOT draws for itself: a stack's or a graph's frame, and a stack's running sums.
    private static readonly string[] Drawn = ["fHistogram", "fStack"];

    /// <summary>Each histogram once. ROOT writes an object where it first meets it, perhaps in a legend, and refers to it after.</summary>
    public static IEnumerable<JsonObject> HistogramsIn(JsonObject container) =>
        container.Members.Where(member => !Drawn.Contains(member.Key)).SelectMany(member => HistogramsIn(member.Value));

    private static IEnumerable<JsonObject> HistogramsIn(JsonValue value)
    {
        if (!(value.IsObject || value.IsArray) || value.Span.IndexOf("\"fXaxis\""u8) < 0)
        {
            return [];
        }

        if (value.IsArray)
        {
            return value.AsItems("a list").SelectMany(HistogramsIn);
        }

        var json = value.AsObject("an object");
        if (json["_typename"]?.AsName("_typename") is not { } type || !RootHistogram.Reads(type))
        {
            return HistogramsIn(json);
        }

        // TPad::DrawFrame leaves an empty histogram of this name.
        return json["fName"]?.AsName("fName") == "hframe" ? [] : [json];
    }
}
