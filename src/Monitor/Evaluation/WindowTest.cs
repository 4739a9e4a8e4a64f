using GofStream.Contracts;
using GofStream.Monitor.Kinds;
using GofStream.Monitor.Labels;
using GofStream.Monitor.Storage;
using GofStream.Monitor.Windows;
using GofStream.Stats;

namespace GofStream.Monitor.Evaluation;

/// <summary>The tests of one closed window. They change nothing.</summary>
internal sealed class WindowTest
{
    private readonly MonitorContext monitor;
    private readonly Window window;
    private readonly List<string> notes;

    public WindowTest(MonitorContext monitor, LabelState label, Window window, ExposedCounts? exposed)
    {
        this.monitor = monitor;
        this.window = window;
        Label = label;
        Exposed = exposed;
        notes = [.. window.Warnings];
        Entries = monitor.Unmasked(window.Counts, monitor.Mask);
        Arrays = window.ToArrays();
        Data = monitor.Kind.DataOf(Arrays, monitor);

        // Times are left out: where batches carry none, they differ between the service and a replay.
        var number = Digest.Of(monitor.Name).With(monitor.State.Windows);
        Id = number.With(window.Run).With<long>(window.Counts).With<double>([.. Arrays.Values.Values.SelectMany(values => values)]).ToString();
        Seed = number.ToSeed();
        Rate = monitor.Settings.TestsRate ? Attempt(TestRate) : null;
        if (Entries > 0 && !label.LearnsShape(monitor.Settings))
        {
            Shape = Attempt(TestShape);
        }
    }

    public string Id { get; }

    public long Seed { get; }

    public LabelState Label { get; }

    /// <summary>The entries outside the masks.</summary>
    public long Entries { get; }

    public DataArrays Arrays { get; }

    public WindowData Data { get; }

    public ExposedCounts? Exposed { get; }

    public TestResult? Shape { get; }

    /// <summary>The part of the shape test's noise that other windows share.</summary>
    public double Shared { get; private set; }

    public RateCheck? Rate { get; }

    public Result ToResult(Outcome outcome, IEnumerable<string> advice)
    {
        var shape = Shape is null ? null : Verdicts.From(Shape, outcome, monitor.Grid);
        string[] allNotes = [.. notes, .. shape?.Notes ?? [], .. advice];
        return new Result
        {
            Id = Id,
            Monitor = monitor.Name,
            Run = window.Run,
            Label = window.Label,
            Window = window.Span,
            Reference = Label.InUse,
            Exposure = Exposed?.Counts == window.Counts ? Exposed.Exposure : null,
            Masked = window.Entries > Entries ? window.Entries - Entries : null,
            Outside = window.OutsideUnknown && window.Outside == 0 ? null : window.Outside,
            Invalid = window.Invalid > 0 ? window.Invalid : null,
            Sampled = Entries > window.Content?.Limit ? window.Content.Limit : null,
            Entries = Entries,
            Outcome = outcome,
            PValue = shape?.PValue,
            EffectSize = shape?.EffectSize,
            Replicates = shape?.Replicates,
            Seed = shape?.Seed,
            Tests = shape?.Tests ?? [],
            Regions = shape?.Regions ?? [],
            Rate = Rate?.Verdict,
            Fitted = shape?.Fitted,
            Notes = allNotes.Length > 0 ? allNotes : null,
        };
    }

    private RateCheck? TestRate()
    {
        if (Exposed is null)
        {
            notes.Add("No Rate test: the exposure is not known. Give every batch an exposure, or none and its own time.");
        }
        else if (Exposed.Exposure == 0 && Entries > 0)
        {
            notes.Add("No Rate test: the exposure is 0.");
        }

        return Exposed is null ? null : RateCheck.Of(monitor, Label, Exposed, Data);
    }

    private TestResult TestShape()
    {
        var tolerance = monitor.Kind.ToleranceFor(Data, Label, monitor);
        var drawsTotals = monitor.Settings is { SampleSize: SampleSize.PoissonUnconditional, Rate.IsLearnt: false };
        var options = monitor.Options(Seed) with
        {
            Tolerance = tolerance.Tolerance,
            ExpectedEntries = drawsTotals && Exposed?.Counts == window.Counts && monitor.Grid is not null
                ? Rate?.Verdict.Expected
                : null,
            RateTolerance = drawsTotals ? Label.RateSpread(monitor.Settings) : 0,
        };
        var reference = Label.Reference(monitor)!;
        var result = reference.Test(Data, options);
        Shared = Math.Max(reference.SharedNoise(Data, result, options), tolerance.Shared);
        return result;
    }

    // A window that the statistics refuse would be refused again after every restart, and must not stop the monitor.
    private T? Attempt<T>(Func<T?> test)
        where T : class
    {
        try
        {
            return test();
        }
        catch (RefusalException refusal)
        {
            notes.Add($"Not tested: {refusal.Message}");
            return null;
        }
    }
}
