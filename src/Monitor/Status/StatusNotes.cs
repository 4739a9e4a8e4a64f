using GofStream.Contracts;
using GofStream.Monitor.Alerts;
using GofStream.Monitor.Labels;
using GofStream.Monitor.References;
using GofStream.Monitor.Watches;

namespace GofStream.Monitor.Status;

/// <summary>What an expert should look at.</summary>
internal static class StatusNotes
{
    private static readonly TimeSpan StaleAfter = TimeSpan.FromDays(1);

    public static IEnumerable<string> Of(MonitorContext monitor, LabelState? label, SensitivityStatus? sensitivity) =>
        label is null ? OfInput(monitor) : OfInput(monitor).Concat(OfLabel(monitor, label, sensitivity)).Concat(label.Advice(monitor));

    /// <summary>How long no window has agreed with a reference, where that is long.</summary>
    public static TimeSpan? StaleFor(LabelState label, ReferenceVersion version) =>
        label.Recent.LastOrDefault()?.End - version.DiffersSince is { } unmatched && unmatched >= StaleAfter ? unmatched : null;

    private static IEnumerable<string> OfInput(MonitorContext monitor)
    {
        if (monitor.Grid is { } grid && monitor.ConfiguredMask.Count < monitor.Settings.Mask.Count)
        {
            yield return $"A configured mask does not fit the producer's bins ({grid}), and is not applied.";
        }

        if (monitor.State.Topics is { Other: not null } topics && monitor.Settings is { Topic: null, Merges: false })
        {
            var names = string.Join(" and ", new[] { topics.Latest, topics.Other }.Order(StringComparer.Ordinal));
            yield return $"The source {monitor.State.Source} arrives on two topics, {names}, and their batches are summed. "
                + "If these are two detectors, give each a monitor with its own topic; if not, set merge: true.";
        }

        if (monitor.State.Entries.LastProblem is { } problem)
        {
            yield return $"The last batch was set aside: {problem}.";
        }
    }

    private static IEnumerable<string> OfLabel(MonitorContext monitor, LabelState label, SensitivityStatus? sensitivity)
    {
        if (label.Current is { } version && StaleFor(label, version) is { } unmatched)
        {
            yield return $"No window has matched the reference for {Words.Duration(unmatched)}; "
                + $"it dates from {Words.Time(version.Created)}. If the detector has changed for good, adopt recent windows.";
        }

        var isLearning = label.Shape.Learning(label, monitor) is not null;
        if (label.Shape is not FixedWatch watch)
        {
            if (isLearning && monitor.Settings.ReferenceFor(label.Value).History is { } history)
            {
                yield return $"The history {history.Name} has too few windows of this source, label and bins, so live ones are learnt.";
            }

            yield break;
        }

        if (watch.Changes.IsCapped && monitor.Settings.MinEffect is null or 0)
        {
            yield return "The last windows all differ from the reference, but it is too small to prove that "
                + "within the false-alarm budget. Use a reference of 10 windows or more.";
        }

        if (isLearning && label.RateChanges.IsFiring)
        {
            yield return "Learning waits, because windows in alarm are never learnt from.";
        }

        if (SensitivityWords.Blindness(sensitivity, label.Spread(monitor.Settings)) is { } blindness)
        {
            yield return blindness;
        }
    }
}
