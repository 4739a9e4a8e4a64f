using GofStream.Contracts;
using GofStream.Monitor.Alerts;
using GofStream.Monitor.Kinds;
using GofStream.Monitor.Labels;
using GofStream.Monitor.Storage;
using GofStream.Monitor.Watches;
using GofStream.Monitor.Windows;
using GofStream.Stats;

namespace GofStream.Monitor.Evaluation;

/// <summary>One closed window on its way to a result: its data, its id and seed, and its Rate test.</summary>
internal sealed class ClosedWindow
{
    private readonly MonitorContext monitor;
    private readonly Window window;
    private readonly List<string> notes;
    private readonly string? reference;

    public ClosedWindow(MonitorContext monitor, LabelState label, Window window, ExposedCounts? exposed)
    {
        this.monitor = monitor;
        this.window = window;
        Label = label;
        reference = label.InUse;
        Exposed = exposed;
        notes = [.. window.Warnings];
        Entries = monitor.Unmasked(window.Counts, monitor.Mask);
        Arrays = window.ToArrays();
        Data = monitor.Kind.DataOf(Arrays, monitor);

        // Times are left out: where batches carry none, they differ between the service and a replay.
        var number = Digest.Of(monitor.Name).With(monitor.State.Windows);
        Id = number.With(window.Run)
            .With<long>(window.Counts).With<double>([.. Arrays.Values.Values.SelectMany(values => values)]).ToString();
        Seed = number.ToSeed();
        Rate = monitor.Settings.TestsRate ? Attempt(TestRate) : null;
    }

    public MonitorContext Monitor => monitor;

    public string Id { get; }

    public long Seed { get; }

    public LabelState Label { get; }

    /// <summary>The entries outside the masks.</summary>
    public long Entries { get; }

    public IReadOnlyList<string> Notes => notes;

    public DataArrays Arrays { get; }

    public WindowData Data { get; }

    public ExposedCounts? Exposed { get; }

    public RateCheck? Rate { get; }

    /// <summary>The options of its shape test, but for the tolerance.</summary>
    public TestOptions Options
    {
        get
        {
            var drawsTotals = monitor.Settings is { SampleSize: SampleSize.PoissonUnconditional, Rate.IsLearnt: false };
            var isAllExposed = Exposed?.Counts == window.Counts && monitor.Grid is not null;
            return monitor.Options(Seed) with
            {
                ExpectedEntries = drawsTotals && isAllExposed ? Rate?.Verdict.Expected : null,
                RateTolerance = drawsTotals ? Label.RateSpread(monitor.Settings) : 0,
            };
        }
    }

    /// <summary>Something that this window shows.</summary>
    public Finding Finding(string summary, params RegionVerdict[] regions) =>
        new(window.Span.End, summary, Id, regions is [] ? null : [.. regions.Select(region => Verdicts.Named(region, monitor.Grid))]);

    public Result ToResult(ShapeVerdict? verdict, Outcome outcome, IEnumerable<string> advice)
    {
        var shape = verdict is null ? null : Verdicts.From(verdict.Result, outcome, monitor.Grid);
        string[] allNotes = [.. notes, .. shape?.Notes ?? [], .. advice];
        return new Result
        {
            Id = Id,
            Monitor = monitor.Name,
            Run = window.Run,
            Label = window.Label,
            Window = window.Span,
            Reference = reference,
            Exposure = Exposed?.Counts == window.Counts ? Exposed.Exposure : null,
            Masked = window.Entries > Entries ? window.Entries - Entries : null,
            Outside = window.OutsideUnknown && window.Outside == 0 ? null : window.Outside,
            Invalid = window.Invalid > 0 ? window.Invalid : null,
            Sampled = Entries > window.Content?.Limit ? window.Content.Limit : null,
            Evidence = verdict is null ? null : Label.Shape.Evidence,
            Level = verdict?.Level,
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

    /// <summary>Runs a test. A refusal would come again after every restart, so it becomes a note and stops nothing.</summary>
    public T? Attempt<T>(Func<T?> test)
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
