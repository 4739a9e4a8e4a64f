using System.Numerics.Tensors;
using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>
/// A histogram as some format held it, before it is known to be counts or a model. Indexed <c>ix * Ny + iy</c>.
/// </summary>
public sealed record HistogramData
{
    public required Grid Grid { get; init; }

    public required ReadOnlyMemory<double> Values { get; init; }

    /// <summary>
    /// Whether the format gave the x axis. If not, it has bins of width 1 and may take on any axis of its length.
    /// </summary>
    public bool HasX { get; init; } = true;

    /// <summary>As <see cref="HasX"/>.</summary>
    public bool HasY { get; init; } = true;

    /// <summary>The variance of each value where the entries have weights; otherwise empty.</summary>
    public ReadOnlyMemory<double> Variances { get; init; }

    /// <summary>What makes it an efficiency or a profile. The values are then the entries of each cell.</summary>
    public Measurements? Measurements { get; init; }

    /// <summary>The sum of the flow bins, or null where the format has none.</summary>
    public double? Outside { get; init; }

    /// <summary>The same entries by their side, or null where the format does not tell the sides apart.</summary>
    public FlowCounts? Flow { get; init; }

    /// <summary>The events that had no number to be placed by, or null where the format does not count them.</summary>
    public double? Missing { get; init; }

    /// <summary>The number of entries that the format stores beside the values, flow included, which outlasts any scaling.</summary>
    public double? Entries { get; init; }

    /// <summary>Whether the file calls its values probabilities.</summary>
    public bool IsModel { get; init; }

    /// <summary>Whether the values are for each unit of a cell's area, and not for the cell.</summary>
    public bool IsDensity { get; init; }

    /// <summary>The cells that the producer marks as not to be used. Their values are 0.</summary>
    public IReadOnlyList<CellBlock> Masked { get; init; } = [];

    public string? XLabel { get; init; }

    public string? YLabel { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The sum of the values, with those off the axes.</summary>
    public double Total => TensorPrimitives.Sum(Values.Span) + (Outside ?? 0);

    /// <summary>Whether the axes rest on taking a list's coordinates for the centres of its bins.</summary>
    public bool HasAssumedCentres => HasX && Cells?.Places.Any(place => place is ListedPoints { Anchor: null }) == true;

    /// <summary>The rows of a table of x, y and counts, whose grid is only a guess until it meets another.</summary>
    internal CellTable? Cells { get; init; }

    /// <summary>The axes under keys that are no part of the format, such as <c>edges</c>. Monitors ignore them.</summary>
    internal Grid? EdgesBeside { get; init; }

    /// <summary>Whether the values came as bare rows, which may have been meant as events.</summary>
    internal bool MayBeEvents { get; init; }

    /// <summary>The value from which the producer's number type no longer counts exactly, where the type is known.</summary>
    internal double? Ceiling { get; init; }

    /// <summary>Why the values are not counts, where that no longer shows in them because they were summed.</summary>
    internal InputException? Fault { get; init; }

    /// <summary>Whether the values were counts before they were scaled, as to unit area.</summary>
    public bool IsScaled => Measurements is null && !IsModel && ModelShapes.HowScaled(this) is not null;

    /// <summary>Whether they were scaled to unit area, and so no longer say how much data there were.</summary>
    public bool IsNormalised => IsScaled && ModelShapes.HasUnitArea(this);

    /// <summary>The same, but a list of categories that says nothing of others is taken to have had none.</summary>
    public HistogramData WithNoOtherCategories() => Outside is null && BinLabels.Identify(Grid) ? this with { Outside = 0 } : this;

    /// <summary>The same on the axes that stand beside the counts, if any do.</summary>
    public HistogramData WithEdgesBeside() => EdgesBeside is { } grid ? this with { Grid = grid, HasX = true, HasY = true } : this;

    /// <summary>The counts. Refuses weights, probabilities, and any value that is not a whole number from 0 up.</summary>
    public Histogram ToHistogram()
    {
        var counts = ToCounts();
        return new Histogram(Grid, counts, (long?)Outside) { Flow = Flow, Missing = (long?)Missing };
    }

    /// <summary>The shape as a model: an uncertain one where the entries have weights or their number is stored.</summary>
    public BinnedModel ToModel()
    {
        if (Measurements is { IsBesideCounts: false })
        {
            throw WhyNotCounts()!;
        }

        try
        {
            return ModelShapes.Of(this);
        }
        catch (RefusalException refusal)
        {
            throw new InputException(refusal.Message, Reasons.BadCounts, refusal);
        }
    }

    /// <summary>Why this is not a histogram of counts, or null where it is one.</summary>
    public InputException? WhyNotCounts()
    {
        var refusal = FirstFault();
        return refusal is not null && IsScaled
            ? new InputException(
                $"it was scaled ({ModelShapes.HowScaled(this)}), so it no longer holds counts; it can serve as a model, "
                + "but data must be saved before they are scaled",
                Reasons.BadCounts)
            : refusal;
    }

    private InputException? FirstFault()
    {
        if (Measurements is { IsBesideCounts: false } measured)
        {
            var holds = measured.IsEfficiency ? "shares that passed" : "means";
            return new InputException($"it is {measured.Noun}: it holds {holds}, not counts", Reasons.BadCounts);
        }

        if (IsModel || !Variances.IsEmpty)
        {
            return new InputException(
                IsModel
                    ? "it holds probabilities, not counts; it can serve as a model, but not as data or reference"
                    : "it holds weighted entries, not counts; it can serve as a model, or as data of the kind weighted",
                Reasons.BadCounts);
        }

        if (Fault is not null)
        {
            return Fault;
        }

        var values = Values.Span;
        var total = 0L;
        for (var cell = 0; cell < values.Length; cell++)
        {
            if (!Counts.IsCount(values[cell]))
            {
                return Counts.Refusal(
                    Counts.NameOf(Grid, cell),
                    values[cell],
                    MayBeEvents ? " (if each row is an event, pass --layout events)" : "");
            }

            if ((total += double.ConvertToIntegerNative<long>(values[cell])) > Counts.Most)
            {
                return new InputException(
                    $"the counts up to {Counts.NameOf(Grid, cell)} pass the limit of 2^53 entries", Reasons.Limit);
            }
        }

        if (Missing is { } missing && !Counts.IsCount(missing))
        {
            return Counts.Refusal("'missing'", missing);
        }

        double[] offAxes = [.. Flow?.ToArray() ?? [], Outside ?? 0];
        return offAxes.Where(count => !Counts.IsCount(count)).Select(count => Counts.Refusal("'outside'", count)).FirstOrDefault();
    }

    internal long[] ToCounts()
    {
        if (WhyNotCounts() is { } refusal)
        {
            throw refusal;
        }

        var counts = GC.AllocateUninitializedArray<long>(Values.Length);
        TensorPrimitives.ConvertToIntegerNative(Values.Span, counts.AsSpan());
        return counts;
    }

    /// <summary>Adds a warning where a cell has reached the most that the producer can count.</summary>
    internal HistogramData WithSaturationWarning()
    {
        // Text formats do not name their number type, but a cell of exactly 2^24 gives a 32-bit float away.
        var values = Values.Span;
        var cell = Ceiling is { } ceiling ? IndexOfAtLeast(values, ceiling) : values.IndexOf(Counts.SinglePrecisionCeiling);
        if (cell < 0 || IsModel)
        {
            return this;
        }

        var warning =
            $"{Counts.NameOf(Grid, cell)} holds {values[cell]:N0}, where the producer's number type has stopped counting; "
            + "reset its histogram sooner, or use 64-bit cells";
        return this with { Warnings = [.. Warnings, warning] };
    }

    /// <summary>The sum of this histogram and one whose bins equal or nest in this one's.</summary>
    internal HistogramData Plus(HistogramData other)
    {
        if (BinLabels.Extend(Grid, other.Grid) is var extended && extended != Grid)
        {
            return Rebinning.To(this, extended).Plus(other);
        }

        other = Rebinning.To(other, Grid);
        var isWeighted = !Variances.IsEmpty || !other.Variances.IsEmpty;
        return this with
        {
            Values = Sum(Values, other.Values),
            Variances = isWeighted
                ? Sum(Variances.IsEmpty ? Values : Variances, other.Variances.IsEmpty ? other.Values : other.Variances)
                : default,
            Measurements = Measurements.Sum(Measurements, other.Measurements),
            Outside = Outside + other.Outside,
            Flow = Flow + other.Flow,
            Missing = Missing + other.Missing,
            Entries = Entries + other.Entries,
            IsModel = IsModel || other.IsModel,
            Fault = WhyNotCounts() ?? other.WhyNotCounts(),
            Warnings = Warnings.Count > 0 ? Warnings : other.Warnings,
            Masked = [.. Masked.Union(other.Masked)],
            Cells = null,
        };
    }

    private static int IndexOfAtLeast(ReadOnlySpan<double> values, double least) =>
        TensorPrimitives.IndexOfMax(values) is var largest && values[largest] >= least ? largest : -1;

    private static double[] Sum(ReadOnlyMemory<double> first, ReadOnlyMemory<double> second)
    {
        var sum = first.ToArray();
        TensorPrimitives.Add(sum, second.Span, sum);
        return sum;
    }
}
