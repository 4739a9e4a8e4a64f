using GofStream.Contracts;
using GofStream.Monitor.Labels;

namespace GofStream.Monitor.Evaluation;

/// <summary>What to say where the windows vary more than the tolerance allows.</summary>
internal static class ToleranceAdvice
{
    public static ToleranceStatus Status(MonitorSettings settings, LabelState? label)
    {
        if (label is null)
        {
            return new() { Shape = settings.Tolerance.Value, Rate = settings.RateTolerance.Value };
        }

        var learnt = settings.Tolerance.IsLearnt ? label.Tolerance : null;
        var shape = label.Spread(settings);
        var rate = label.RateSpread(settings);

        // The modes' part of a cell's variance: each polynomial's mean square is 1 at most.
        var ofModes = learnt?.Modes.Sum(mode => mode.Sum(coefficient => coefficient * coefficient)) ?? 0;
        return new()
        {
            Shape = Words.Round(shape, 3),
            Modes = learnt?.Modes.Count ?? 0,
            Rate = Words.Round(rate, 3),
            SuggestedShape = (settings.Tolerance.IsLearnt && learnt is null) || settings.ReferenceFor(label.Value).IsTracked
                ? null
                : label.Variation.SuggestShape(Math.Sqrt((shape * shape) + ofModes)),
            SuggestedRate = settings.TestsRate && !label.LearnsRate(settings) ? label.Variation.SuggestRate(rate) : null,
        };
    }

    public static string? Shape(MonitorSettings settings, LabelState label) =>
        (Status(settings, label).SuggestedShape, settings.Tolerance.IsLearnt) switch
        {
            (not null, true) => "The cells vary more from window to window than when the tolerance was learnt. "
                + "If these windows are good, set reference: { track: 200 }, or adopt them, which learns it again.",
            (_, false) when label.Variation.MovesCoherently() => "Large areas rise and fall together from window to window. "
                + "If these windows are good, set tolerance: learn, or better reference: { track: 200 }.",
            ({ } value, false) => $"The cells vary more from window to window than {Allowed(settings.Tolerance)} allows. "
                + $"If these windows are good, set tolerance: {value}, or learn, or better reference: {{ track: 200 }}.",
            _ => null,
        };

    public static string? Rate(MonitorSettings settings, LabelState label) =>
        Status(settings, label).SuggestedRate is { } value
        ? $"The rate varies more from window to window than {Allowed(settings.RateTolerance)} allows. "
            + $"If these windows are good, set rateTolerance: {value}."
        : null;

    private static string Allowed(Learnable tolerance) => tolerance switch
    {
        { IsLearnt: true } => "the learnt tolerance",
        { Value: 0 } => "counting noise",
        _ => $"a tolerance of {tolerance.Value}",
    };
}
