using GofStream.Monitor.Evaluation;
using GofStream.Monitor.Labels;
using GofStream.Monitor.Watches;

namespace GofStream.Monitor.Storage;

internal sealed record StoredLabel
{
    public string? Label { get; init; }

    public required string Rule { get; init; }

    public required IReadOnlyList<StoredReference> Versions { get; init; }

    public string? InUse { get; init; }

    public StoredTolerance? Tolerance { get; init; }

    public StoredRate? Rate { get; init; }

    public required IReadOnlyList<StoredKeptWindow> Recent { get; init; }

    public required IReadOnlyList<StoredKeptWindow> Training { get; init; }

    public required IReadOnlyList<StoredKeptWindow> RateTraining { get; init; }

    public required StoredVariation Variation { get; init; }

    public StoredFixedWatch? Fixed { get; init; }

    public StoredTrackedWatch? Tracked { get; init; }

    public StoredDetector? RateChanges { get; init; }

    public IReadOnlyList<StoredIncident> Incidents { get; init; } = [];

    public static StoredLabel From(LabelState label) => new()
    {
        Label = label.Value,
        Rule = label.Rule,
        Versions = label.Versions.ConvertAll(StoredReference.From),
        InUse = label.InUse,
        Tolerance = StoredTolerance.From(label.Tolerance),
        Rate = StoredRate.From(label.Rate),
        Recent = label.Recent.ConvertAll(StoredKeptWindow.From),
        Training = label.TrainingWindows.ConvertAll(StoredKeptWindow.From),
        RateTraining = label.RateTrainingWindows.ConvertAll(StoredKeptWindow.From),
        Variation = StoredVariation.From(label.Variation),
        Fixed = label.Shape is FixedWatch watch ? StoredFixedWatch.From(watch) : null,
        Tracked = label.Shape is TrackedWatch tracked ? StoredTrackedWatch.From(tracked) : null,
        RateChanges = StoredDetector.From(label.RateChanges),
        Incidents = label.Incidents.Firing.ConvertAll(StoredIncident.From),
    };

    public LabelState ToLive() => new(Label)
    {
        Rule = Rule,
        Versions = [.. Versions.Select(version => version.ToLive())],
        InUse = InUse,
        Tolerance = Tolerance?.ToLive(),
        Rate = Rate?.ToLive(),
        Recent = [.. Recent.Select(window => window.ToLive())],
        TrainingWindows = [.. Training.Select(window => window.ToLive())],
        RateTrainingWindows = [.. RateTraining.Select(window => window.ToLive())],
        Variation = Variation.ToLive(),
        Shape = Tracked?.ToLive() ?? (ShapeWatch?)Fixed?.ToLive() ?? new FixedWatch(),
        RateChanges = RateChanges?.ToLive() ?? new(),
        Incidents = StoredIncident.ToLive(Incidents, Label),
    };
}

internal sealed record StoredVariation(IReadOnlyList<StoredShapeStep> Shape, IReadOnlyList<StoredRateStep> Rate)
{
    public static StoredVariation From(VariationEstimate variation) => new(
        variation.Shape.ConvertAll(step => new StoredShapeStep(step.Variance, step.Error, step.Coherence)),
        variation.Rate.ConvertAll(step => new StoredRateStep(step.Change, step.Noise)));

    public VariationEstimate ToLive() => new()
    {
        Shape = [.. Shape.Select(step => new ShapeStep(step.Variance, step.Error, step.Coherence))],
        Rate = [.. Rate.Select(step => new RateStep(step.Change, step.Noise))],
    };
}

internal sealed record StoredShapeStep(double Variance, double Error, double Coherence);

internal sealed record StoredRateStep(double Change, double Noise);
