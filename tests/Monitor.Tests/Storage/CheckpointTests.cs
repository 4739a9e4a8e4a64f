using System.IO.Compression;
using System.Text.Json.Nodes;
using static GofStream.Monitor.Tests.Feed;

namespace GofStream.Monitor.Tests.Storage;

public sealed class CheckpointTests
{
    public static TheoryData<int> Seeds => [0, 1, 2, 3, 4, 5, 6, 7];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_restart_after_every_record_changes_no_byte_of_the_output(int seed)
    {
        var (steady, restarted) = (new Feed(MessyLog.SettingsFor(seed)), new Feed(MessyLog.SettingsFor(seed)));
        MessyLog.Run(steady, seed);

        foreach (var record in steady.Log)
        {
            restarted.Apply(LogCodec.Decode(LogCodec.Encode(record)));
            Assert.Null(restarted.Restart());
        }

        Assert.Contains(steady.Alerts, alert => alert.Kind == AlertKind.Shape);
        Assert.Equal(Json(steady.Said), Json(restarted.Said));
        Assert.Equal(Json(steady.Status), Json(restarted.Status));
        Assert.Equal(Json(steady.Machine.Maps()), Json(restarted.Machine.Maps()));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_tick_that_a_monitor_says_it_ignores_changes_and_says_nothing(int seed)
    {
        var feed = new Feed(MessyLog.SettingsFor(seed));
        MessyLog.Run(feed, seed);
        var machine = new MonitorMachine(MessyLog.SettingsFor(seed));
        var ignored = 0;

        foreach (var record in feed.Log)
        {
            var before = record is TickRecord tick && machine.Ignores(tick) ? machine.Save() : null;
            var output = machine.Apply(record, TestContext.Current.CancellationToken);
            if (before is not null)
            {
                ignored++;
                Assert.False(output.Changed);
                Assert.Equal(before, machine.Save());
            }
        }

        Assert.InRange(ignored, 100, 249);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Entries_are_conserved(int seed)
    {
        var feed = new Feed(MessyLog.SettingsFor(seed));

        var sent = MessyLog.Run(feed, seed);

        Assert.Equal(sent, feed.Status.Received);
        var inWindows = feed.Finish()
            .Results.Sum(result => result.Entries + (result.Masked ?? 0) + (result.Outside ?? 0) + (result.Invalid ?? 0));
        Assert.Equal(sent, inWindows + feed.SetAside.Sum(aside => aside.Entries));
        Assert.Superset(
            new HashSet<string> { "windows", "masked", "off-axes", "invalid", "repeated", "conflict", "binning" },
            feed.Status.Counters.Select(c => c.Name).ToHashSet());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void Outputs_do_not_depend_on_when_ticks_fall(int seed)
    {
        string Run(int ticksEvery)
        {
            var feed = new Feed(MessyLog.SettingsFor(seed));
            for (var step = 0; step < 150; step++)
            {
                var batch = feed.Next(step is >= 80 and < 100 ? Dead : Good);
                feed.Send(
                    step % 17 == 16 ? batch with { Time = batch.Time.AddSeconds(-6) } : batch,
                    arrival: 1_000 + (step * 0.1 * ticksEvery));
                if (step % ticksEvery == 0)
                {
                    feed.Tick(1_000 + (step * 0.1 * ticksEvery));
                }
            }

            return Json(feed.Tick(5_000 + ticksEvery).Results) + Json(feed.Alerts);
        }

        Assert.Equal(Run(1), Run(23));
    }

    [Fact]
    public void A_checkpoint_of_format_1_goes_on_where_it_stopped()
    {
        var saved = File.ReadAllBytes(Repository.PathOf("tests/Monitor.Tests/Data/checkpoint-1.bin"));

        var (machine, output) = Checkpoint.Read(saved).Resume(MessyLog.SettingsFor(0));

        // Every value that was stored must still be there, or a property that the migration forgot would lose its state in silence.
        Assert.Empty(output.Messages);
        var kept = Values(Stored(machine.Save())).ToList();
        Assert.Equal(["\"cells of \""], Values(Stored(saved)).Where(value => !kept.Remove(value)).ToList());
        Assert.Equal((MonitorHealth.Critical, "noisy"), (machine.Status().Health, machine.Status().Masks[^1].Note!.Comment));
        Assert.NotNull(machine.Finish(TestContext.Current.CancellationToken).Results[0].PValue);
    }

    [Fact]
    public void An_unknown_version_and_damage_are_told_apart()
    {
        var saved = new Feed(Usual).Send(Good, 2).Machine.Save();
        byte[] newer = [.. saved[..4], 3, .. saved[5..]];
        byte[] flipped = [.. saved[..^9], (byte)~saved[^9], .. saved[^8..]];

        Assert.Contains(
            "format version 3",
            Assert.Throws<UnknownVersionException>(() => Checkpoint.Read(newer)).Message,
            StringComparison.Ordinal);
        Assert.All(
            [flipped, saved[..^1], saved[..6], []], bytes => Assert.Throws<InvalidDataException>(() => Checkpoint.Read(bytes)));
    }

    [Fact]
    public void A_monitor_of_64_by_64_cells_with_all_its_windows_kept_saves_in_under_200_kB()
    {
        var detector = Detector.Sloped(64, 64, 1e6);
        var feed = new Feed(SimulatedRun.Settings(detector, 20, 1e6) with { Window = new WindowRule.ByBatches(2) });

        Assert.InRange(feed.Send(detector, 43).Machine.Save().Length, 50_000, 200_000);
    }

    private static JsonNode Stored(byte[] checkpoint)
    {
        using var json = new BrotliStream(new MemoryStream(checkpoint[9..]), CompressionMode.Decompress);
        return JsonNode.Parse(json)!;
    }

    private static IEnumerable<string> Values(JsonNode? node) => node switch
    {
        JsonObject keys => keys.SelectMany(pair => Values(pair.Value)),
        JsonArray items => items.SelectMany(Values),
        _ => [node!.ToJsonString()],
    };
}
