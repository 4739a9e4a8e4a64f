using System.Text.Json;
using GofStream.Contracts;
using GofStream.Monitor;
using GofStream.Service.Monitors;
using GofStream.Service.Tests.Harness;
using GofStream.Stats;

namespace GofStream.Service.Tests.Monitors;

/// <summary>A bug is played by a model whose fit throws on a window with exactly 13 entries in its first cell.</summary>
public sealed class FailureTests : IDisposable
{
    private static readonly MonitorSettings Settings = new()
    {
        Name = "flat",
        Source = "det",
        Grid = Grid.Unit(2),
        Window = new WindowRule.ByBatches(3),
        Reference = ReferenceRule.Of(BinnedReference.Of(new Superstitious(), "a model", "model")),
        MaxReplicates = 99,
    };

    private readonly PartitionRig rig = new(new CompactingBroker(), Samples.OneMonitor());

    public void Dispose() => rig.Dispose();

    [Fact]
    public void A_record_that_fails_halfway_leaves_the_monitor_as_if_it_had_not_come()
    {
        var undisturbed = Run((0, 400), (1, 400), (2, 400), (3, 5), (4, 5), (6, 900));

        var disturbed = Run((0, 400), (1, 400), (2, 400), (3, 5), (4, 5), (5, 3), (6, 900));

        Assert.Equal(JsonSerializer.Serialize(undisturbed), JsonSerializer.Serialize(disturbed));
        Assert.Equal(("internal", 5), Letters().Select(letter => (letter.Reason, letter.Origin.Offset)).Single());
    }

    [Fact]
    public void A_window_that_fails_again_and_again_is_discarded_and_counted_so_that_the_monitor_goes_on()
    {
        var status = Run((0, 5), (1, 5), (2, 3), (3, 3), (4, 3), (5, 400), (6, 400), (7, 400));

        Assert.Equal([("windows", 2_400L), ("discarded", 20)], status.Counters.Select(counter => (counter.Name, counter.Entries)));
        Assert.Contains("discarded the 20 entries", Letters()[^1].Message, StringComparison.Ordinal);
    }

    private IReadOnlyList<DeadLetter> Letters() => rig.Published<DeadLetter>(rig.Tools.Layout.Names.DeadLetters);

    /// <summary>The status of the monitor's checkpoint after some batches.</summary>
    private MonitorStatus Run(params (int Second, long Each)[] batches)
    {
        using var monitor = new HostedMonitor(new(Settings), new("flat", Next: 0, Seen: []), partition: 0, rig.Tools);
        foreach (var (second, each) in batches)
        {
            var batch = new BinnedBatch
            {
                Monitor = "flat",
                Definition = "flat",
                Source = "det",
                Time = Samples.Start.AddSeconds(second),
                X = new() { Bins = 2, Min = 0, Max = 2 },
                Counts = new[] { each, each },
            };
            var body = LogCodec.Encode(new DataRecord(batch, new("t.batches", 0, second), batch.Time));
            monitor.Apply(new(second, null) { Body = body }, threads: 1, TestContext.Current.CancellationToken);
        }

        return Checkpoint.Read(monitor.Snapshot().State.State.Span).Resume(Settings).Machine.Status();
    }

    private sealed class Superstitious : IBinnedFamily
    {
        public BinnedFit Fit(Histogram data, IReadOnlyList<CellBlock> mask) => data.Counts[0] == 13
            ? throw new InvalidOperationException("a bug")
            : new(BinnedModel.Uniform(data.Grid), new Dictionary<string, double>());
    }
}
