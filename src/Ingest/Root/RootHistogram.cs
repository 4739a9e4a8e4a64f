using System.Text.RegularExpressions;
using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>ROOT's histograms, profiles and efficiencies of one or two dimensions.</summary>
internal static partial class RootHistogram
{
    public static bool Reads(string className) =>
        className is "TProfile" or "TProfile2D" or "TEfficiency" || CountingClass().IsMatch(className);

    /// <param name="source">The object.</param>
    /// <param name="className">Its class, or that base of it which <see cref="Reads"/> accepts.</param>
    public static HistogramData Read(IRootObject source, string className)
    {
        if (className == "TEfficiency")
        {
            return ReadEfficiency(source.Object("fTotalHistogram"), source.Object("fPassedHistogram"));
        }

        var isProfile = className is "TProfile" or "TProfile2D";
        string[] keys = className == "TProfile" || className[2] == '1' ? ["fXaxis"] : ["fXaxis", "fYaxis"];
        var described = Array.ConvertAll(keys, source.Object);
        Limits.CheckShape([.. described.Select(axis => axis.Whole("fNbins"))]);

        // ROOT finds limits that were left to it only when it empties the buffer.
        var buffer = RootFillBuffer.Read(source);
        if (buffer.Length > 0 && (isProfile || described.Any(axis => axis.Number("fXmin") >= axis.Number("fXmax"))))
        {
            throw RootFillBuffer.Refusal(buffer);
        }

        FlowAxis[] axes = [.. described.Zip(keys, (axis, key) => new FlowAxis(ReadAxis(axis, key), Underflow: true, Overflow: true))];
        return (isProfile ? ReadProfile(source, axes) : ReadCounts(source, axes, cellType: className[3], buffer)) with
        {
            Entries = source.Has("fEntries") ? source.Number("fEntries") + buffer.FirstOrDefault() : null,
            XLabel = TitleOf(described[0]),
            YLabel = described.Length == 2 ? TitleOf(described[1]) : null,
        };
    }

    private static HistogramData ReadCounts(IRootObject source, FlowAxis[] axes, char cellType, double[] buffer)
    {
        var values = ReadCells(source, "fArray", axes, mayBeEmpty: false);
        var variances = ReadCells(source, "fSumw2", axes, mayBeEmpty: true);
        double? ceiling = cellType switch
        {
            'C' => sbyte.MaxValue,
            'S' => short.MaxValue,
            'I' => int.MaxValue,
            'F' => Counts.SinglePrecisionCeiling,
            _ => null,
        };
        RestoreSaturated(values, variances, cellType == 'F', ceiling);
        variances = buffer.Length > 0 ? RootFillBuffer.Empty(buffer, axes, values, variances) : variances;
        return Strip(axes, values, variances) with { Ceiling = ceiling };
    }

    // A profile keeps its sums where a histogram has its contents, and its entries apart.
    private static HistogramData ReadProfile(IRootObject source, FlowAxis[] axes)
    {
        if (!source.Has("fBinEntries"))
        {
            throw new InputException("the profile lacks fBinEntries, the entries of its cells", Reasons.BadCounts);
        }

        ReadOnlyMemory<double> Inside(string name) => Strip(axes, ReadCells(source, name, axes, mayBeEmpty: false), []).Values;
        var weights = ReadCells(source, "fBinEntries", axes, mayBeEmpty: false);
        return Strip(axes, weights, ReadCells(source, "fBinSumw2", axes, mayBeEmpty: true)) with
        {
            Measurements = new Measurements(Inside("fArray"), Inside("fSumw2")),
        };
    }

    private static HistogramData ReadEfficiency(IRootObject total, IRootObject passed)
    {
        static HistogramData Part(IRootObject histogram) => CountingClass().IsMatch(histogram.ClassName)
            ? Read(histogram, histogram.ClassName)
            : throw new InputException($"it is the efficiency of a {Names.Shorten(histogram.ClassName)}; only 1 or 2 axes can be tested");
        var all = Part(total);
        return all with { Measurements = new Measurements(Rebinning.To(Part(passed), all.Grid).Values) };
    }

    private static double[] ReadCells(IRootObject source, string name, FlowAxis[] axes, bool mayBeEmpty) =>
        source.Numbers(name, axes.Aggregate(1, (cells, axis) => cells * axis.Extent), mayBeEmpty);

    private static HistogramData Strip(FlowAxis[] axes, double[] values, double[] variances) =>
        FlowBins.Strip(axes[0], axes.Length == 2 ? axes[1] : null, values, variances, xIsFastest: true);

    // fSumw2 is a double and counts on where a cell has stopped, which is saturation and not a sign of weights.
    private static void RestoreSaturated(double[] values, double[] variances, bool isSingle, double? ceiling)
    {
        for (var i = 0; i < values.Length; i++)
        {
            // Seven printed digits turn 16,777,216 into 1.677722e7.
            values[i] = isSingle && values[i] == 1.677722e7 ? Counts.SinglePrecisionCeiling : values[i];
            if (variances.Length == 0)
            {
                continue;
            }

            // SetBinError(√n) stores a square that misses n by a rounding error.
            var isRounded = Counts.IsCount(values[i]) && Math.Abs(variances[i] - values[i]) <= 1e-15 * values[i];
            if (isRounded || (values[i] == ceiling && variances[i] > values[i]))
            {
                variances[i] = values[i];
            }
        }
    }

    private static Axis ReadAxis(IRootObject axis, string what)
    {
        var bins = (int)axis.Whole("fNbins");
        var edges = axis.Numbers("fXbins", bins + 1, mayBeEmpty: true);
        var plain = edges.Length > 0 ? Axes.FromEdges(edges, what) : Axes.Regular(bins, axis.Number("fXmin"), axis.Number("fXmax"), what);
        string?[]? labels = null;
        foreach (var (bin, text) in axis.Labels.Where(label => label.Bin >= 1 && label.Bin <= bins))
        {
            labels ??= new string?[bins];
            labels[bin - 1] = Names.Shorten(text, Limits.NameLength);
        }

        return labels is null ? plain : Axes.Labelled(plain, labels, what);
    }

    private static string? TitleOf(IRootObject axis) => axis.Text("fTitle") is { Length: > 0 } title ? Names.Shorten(title) : null;

    [GeneratedRegex(@"^TH[12][CSILFD]\z")]
    private static partial Regex CountingClass();
}
