using GofStream.Contracts;
using GofStream.Ingest;
using GofStream.Monitor.Intake;
using GofStream.Monitor.References;
using GofStream.Monitor.Windows;
using GofStream.Stats;

namespace GofStream.Monitor;

/// <summary>
/// Earlier batches, from which a tracking monitor learns before its first window. They become windows by the monitor's own rules.
/// Immutable, and shared between the monitors of a pattern.
/// </summary>
public sealed class History
{
    /// <summary>As log records, which take a tenth of the memory.</summary>
    private readonly ILookup<string, (int Index, byte[] Record)> bySource;

    /// <param name="name">What to call it, such as the name of its file.</param>
    /// <param name="batches">The oldest first.</param>
    public History(string name, IEnumerable<BinnedBatch> batches)
    {
        Name = name;
        bySource = batches.Index().ToLookup(
            each => each.Item.Source,
            each => (each.Index, LogCodec.Encode(new DataRecord(each.Item, new("history", 0, each.Index), DateTimeOffset.UnixEpoch))));
    }

    public string Name { get; }

    public IEnumerable<string> Sources => bySource.Select(source => source.Key);

    /// <summary>The cells that the first batch of every source has; null where they differ.</summary>
    public Grid? Grid => bySource
        .Select(source => ((DataRecord)LogCodec.Decode(source.First().Record)).Batch)
        .Select(batch => AxisSpecs.ToGrid(batch.X, batch.Y))
        .Distinct()
        .ToList() is [var only] ? only : null;

    /// <summary>The most windows with entries that one source gives under some settings, counted up to a limit.</summary>
    public int CountWindows(MonitorSettings settings, int most) =>
        Sources.Select(source => Windows(source, settings, settings.Grid).Take(most).Count()).DefaultIfEmpty().Max();

    /// <summary>The windows with entries for one label of a monitor. A history of one label's own needs no labels.</summary>
    internal IEnumerable<KeptWindow> WindowsFor(string? label, MonitorContext monitor)
    {
        var isOwn = label is not null && monitor.Settings.ReferenceCases.ContainsKey(label);
        return Windows(monitor.State.Source, monitor.Settings, monitor.Grid)
            .Where(each => each.Label == label || (isOwn && each.Label is null))
            .Select(each => each.Window);
    }

    private IEnumerable<(string? Label, KeptWindow Window)> Windows(string source, MonitorSettings settings, Grid? grid)
    {
        var scratch = new MonitorContext(settings, MonitorState.Start(settings, Name)) { Grid = grid };
        var closed = new Queue<Window>();
        var intake = new BatchIntake(scratch, closed.Enqueue);
        var batches = settings.Merges ? bySource.SelectMany(all => all).OrderBy(batch => batch.Index) : bySource[source];
        foreach (var record in batches.Select(batch => batch.Record).Append(null))
        {
            scratch.Begin(default);
            if (record is null)
            {
                intake.Flush();
            }
            else
            {
                intake.Take((DataRecord)LogCodec.Decode(record));
                intake.CloseArrivedBefore(DateTimeOffset.MaxValue);
            }

            while (closed.TryDequeue(out var window))
            {
                var exposed = scratch.State.Exposure.Advance(window);
                if (scratch.Unmasked(window.Counts, scratch.Mask) > 0)
                {
                    yield return (window.Label, KeptWindow.Of(Name, window, window.ToArrays(), exposed));
                }
            }
        }
    }
}
