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
        var given = monitor.Settings.Tolerance;
        var own = given.IsLearnt ? label.Tolerance?.On(data.Grid) : new Tolerance(given.Value);
        if (label.Current is not { } version || own is null or { Spread: 0, Modes.Count: 0 })
        {
            return ToleranceModel.None;
        }

        // A histogram of unknown make is taken for as many windows as its entries would fill.
        var entries = version.Resolve(monitor, label.Value).Entries;
        var bySize = entries is null ? double.PositiveInfinity : (double)entries / data.Total;
        var windows = version.Windows ?? Math.Max(bySize, 1);
        var widening = ToleranceModel.Widening(windows, bySize);
        var widened = new Tolerance(
            Math.Min(own.Spread * widening, 1),
            own.Modes.Select(mode => new ReadOnlyMemory<double>(Array.ConvertAll(mode.ToArray(), value => value * widening))));
        return new(widened, ToleranceModel.SharedPart(OverCountingNoise(own, data), windows));
    }

    /// <summary>The tolerated variance over that of counting, in the cell of a typical entry and along the modes.</summary>
    private static double OverCountingNoise(Tolerance tolerance, Histogram data)
    {
        var ratio = 0.0;
        for (var cell = 0; cell < data.Counts.Length; cell++)
        {
            double count = data.Counts[cell];
            ratio += tolerance.Spread * tolerance.Spread * count * (count - 1) / data.Total;
            for (var mode = 0; mode < tolerance.Modes.Count; mode++)
            {
                ratio += count * Math.Pow(tolerance.Modes[mode].Span[cell], 2);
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
