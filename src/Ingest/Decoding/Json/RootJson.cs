using System.Text.RegularExpressions;
using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>ROOT's TH1 and TH2, as TBufferJSON writes them and THttpServer serves them.</summary>
internal static partial class RootJson
{
    private const string Format = "ROOT JSON";

    public static DecodedMessage? TryDecode(JsonObject json)
    {
        if (json["_typename"]?.AsName("_typename") is not { } type)
        {
            return null;
        }

        return new DecodedMessage(Format, new DecodedBatch
        {
            Name = json["fName"]?.AsName("fName") is { Length: > 0 } name ? name : null,
            Histogram = DecodedBatch.Later(() => Read(json, type)),
        });
    }

    private static HistogramData Read(JsonObject json, string type)
    {
        if (!CountingType().IsMatch(type))
        {
            var what = type.StartsWith("TProfile", StringComparison.Ordinal)
                ? "is a profile: it holds means, not counts"
                : "holds no counts on a 1D or 2D grid";
            throw new InputException(
                $"a {Names.Shorten(type)} {what}; use a TH1 or TH2 of kind C, S, I, L, F or D", Reasons.BadCounts);
        }

        string[] keys = type[2] == '1' ? ["fXaxis"] : ["fXaxis", "fYaxis"];
        JsonObject[] described = [.. keys.Select(key => json.Required(key).AsObject(key))];
        Limits.CheckShape([.. described.Select(BinsOf)]);
        FlowAxis[] axes =
        [
            .. described.Zip(keys, (axis, key) => new FlowAxis(ReadAxis(axis, key), Underflow: true, Overflow: true)),
        ];
        var stored = axes.Aggregate(1, (cells, axis) => cells * axis.Extent);
        var values = RootArray.Read(json.Required("fArray"), "fArray", stored, mayBeEmpty: false);
        var variances = json["fSumw2"] is { } sums ? RootArray.Read(sums, "fSumw2", stored, mayBeEmpty: true) : [];
        double? ceiling = type[3] switch
        {
            'C' => sbyte.MaxValue,
            'S' => short.MaxValue,
            'I' => int.MaxValue,
            'F' => Counts.SinglePrecisionCeiling,
            _ => null,
        };
        RestoreSaturated(values, variances, type[3] == 'F', ceiling);
        return FlowBins.Strip(axes[0], axes.Length == 2 ? axes[1] : null, values, variances, xIsFastest: true) with
        {
            Ceiling = ceiling,
            XLabel = TitleOf(described[0]),
            YLabel = described.Length == 2 ? TitleOf(described[1]) : null,
        };
    }

    // fSumw2 is a double and counts on where a cell has stopped, which is saturation and not a sign of weights.
    private static void RestoreSaturated(double[] values, double[] variances, bool isSingle, double? ceiling)
    {
        for (var i = 0; i < values.Length; i++)
        {
            // Seven printed digits turn 16,777,216 into 1.677722e7.
            values[i] = isSingle && values[i] == 1.677722e7 ? Counts.SinglePrecisionCeiling : values[i];
            if (variances.Length > 0 && values[i] == ceiling && variances[i] > values[i])
            {
                variances[i] = values[i];
            }
        }
    }

    private static long BinsOf(JsonObject axis) => axis.Required("fNbins").AsWhole("fNbins");

    private static Axis ReadAxis(JsonObject axis, string what)
    {
        var edges =
            axis["fXbins"] is { } listed ? RootArray.Read(listed, $"{what}.fXbins", (int)BinsOf(axis) + 1, mayBeEmpty: true) : [];
        return edges.Length > 0
            ? Axes.FromEdges(edges, what)
            : Axes.Regular(
                BinsOf(axis), axis.Required("fXmin").AsNumber("fXmin"), axis.Required("fXmax").AsNumber("fXmax"), what);
    }

    private static string? TitleOf(JsonObject axis) =>
        axis["fTitle"]?.AsText("fTitle") is { Length: > 0 } title ? Names.Shorten(title) : null;

    [GeneratedRegex("^TH[12][CSILFD]$")]
    private static partial Regex CountingType();
}
