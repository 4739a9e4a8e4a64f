using System.Collections;
using GofStream.Monitor.Evaluation;
using GofStream.Monitor.Labels;
using GofStream.Monitor.References;
using GofStream.Monitor.Storage;
using GofStream.Stats;

namespace GofStream.Monitor.Kinds;

/// <summary>The tolerance of a histogram's shape: learning it, and fitting it to a window and its reference.</summary>
internal static class CountTolerance
{
    public static LearntTolerance Learn(List<KeptWindow> windows, MonitorContext monitor)
    {
        var options = monitor.Options(Digest.Of(windows[^1].Result).With("tolerance").ToSeed());

        // Held-out windows are tested against the others, which a model's own methods cannot do.
        var isTwoSample = options.Methods?.Except(TwoSample.Methods, StringComparer.OrdinalIgnoreCase).Any() != true;
        options = isTwoSample ? options : options with { Methods = null };
        try
        {
            return LearntTolerance.From(new Unpacked(windows, monitor), options);
        }
        catch (RefusalException)
        {
            // Too few windows have entries outside the masks, so nothing is known to vary.
            return new LearntTolerance(0, []);
        }
    }

    public static ToleranceModel For(Histogram data, LabelState label, MonitorContext monitor)
    {
        if (Own(label, monitor) is not { } own)
        {
            return ToleranceModel.None;
        }

        var (windows, widening) = ReferenceBeside(data.Total, label, monitor);
        return new(own.Times(widening), ToleranceModel.SharedPart(OverCountingNoise(own, data), windows));
    }

    /// <summary>The tolerance that a window of so many entries gets.</summary>
    public static Tolerance? At(double entries, LabelState label, MonitorContext monitor) =>
        Own(label, monitor)?.Times(ReferenceBeside(entries, label, monitor).Widening);

    /// <summary>All that <see cref="At"/> depends on, but for the reference's entries and the grid.</summary>
    public static IEnumerable<double> Parameters(LabelState label, MonitorContext monitor)
    {
        var given = monitor.Settings.Tolerance;
        var learnt = given.IsLearnt ? label.Tolerance : new(given.Value, []);
        return [label.Current?.Windows ?? 0, learnt?.Spread ?? 0, .. learnt?.Modes.SelectMany(mode => mode) ?? []];
    }

    private static Tolerance? Own(LabelState label, MonitorContext monitor)
    {
        var given = monitor.Settings.Tolerance;
        var own = given.IsLearnt ? label.Tolerance?.On(monitor.Grid!) : new Tolerance(given.Value);
        return label.Current is null || own is { Spread: 0, Modes.Count: 0 } ? null : own;
    }

    private static (double Windows, double Widening) ReferenceBeside(double windowEntries, LabelState label, MonitorContext monitor)
    {
        // A histogram of unknown make is taken for as many windows as its entries would fill.
        var version = label.Current!;
        var bySize = version.Resolve(monitor, label.Value).Entries / windowEntries ?? double.PositiveInfinity;
        var windows = version.Windows ?? Math.Max(bySize, 1);
        return (windows, ToleranceModel.Widening(windows, bySize));
    }

    /// <summary>The tolerated variance over that of counting, in the cell of a typical entry and along the modes.</summary>
    private static double OverCountingNoise(Tolerance tolerance, Histogram data)
    {
        var counts = data.Counts;
        var ratio = 0.0;
        foreach (double count in counts)
        {
            ratio += tolerance.Spread * tolerance.Spread * count * (count - 1) / data.Total;
        }

        foreach (var mode in tolerance.Modes)
        {
            var values = mode.Span;
            for (var cell = 0; cell < values.Length; cell++)
            {
                ratio += counts[cell] * values[cell] * values[cell];
            }
        }

        return ratio;
    }

    /// <summary>Unpacks one window at a time: twenty of the largest grid would take 670 MB.</summary>
    private sealed class Unpacked(List<KeptWindow> windows, MonitorContext monitor) : IReadOnlyList<Histogram>
    {
        public int Count => windows.Count;

        public Histogram this[int index] => CountData.Of(windows[index].ToData(monitor));

        public IEnumerator<Histogram> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
