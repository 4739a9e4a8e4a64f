using GofStream.Monitor.Labels;
using GofStream.Monitor.Storage;
using GofStream.Stats.Binned.Keeping;

namespace GofStream.Monitor.Kinds;

/// <summary>Says which windows may share a simulated null: those with the same reference, masks, methods and tolerance.</summary>
internal static class CountNulls
{
    public static NullKeeping? For(LabelState label, MonitorContext monitor)
    {
        var settings = monitor.Settings;
        if (!settings.KeepsNull || monitor.Cells < KeptNullTest.FewestCells)
        {
            return null;
        }

        var key = Digest.Of(label.Reference(monitor)!.Fingerprint)
            .With(monitor.Grid!.Ny)
            .With(monitor.Cells)
            .With<Stats.CellBlock>([.. monitor.Mask])
            .With(string.Join(',', settings.Methods ?? []))
            .With<double>([.. CountTolerance.Parameters(label, monitor)]);
        return new(
            monitor.Nulls,
            key.Value,
            monitor.State.Windows,
            entries => monitor.Options(seed: 0) with { Tolerance = CountTolerance.At(entries, label, monitor) });
    }
}
