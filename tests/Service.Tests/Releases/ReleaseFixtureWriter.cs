using GofStream.Contracts;
using GofStream.Monitor;
using GofStream.Service.Log;
using GofStream.Service.Tests.Harness;
using GofStream.Stats;

namespace GofStream.Service.Tests.Releases;

/// <summary>
/// Run at a release, this leaves in that release's folder what its broker would hold after a crash: checkpoints, views and a log
/// that goes on beyond them. It also leaves what the release itself made of that rest of the log.
/// </summary>
public sealed class ReleaseFixtureWriter
{
    private readonly CompactingBroker broker = new();
    private readonly SeededRandom random = new(3);
    private int second;
    private int offset;

    [Fact(Explicit = true)]
    public async Task Write_the_fixtures_of_a_release()
    {
        var folder = ReleasedStateTests.FolderOf(Environment.GetEnvironmentVariable("GOFSTREAM_TEST_RELEASE")!);
        using var rig = await new PartitionRig(broker, File.ReadAllText(Path.Combine(folder, "gofstream.yaml"))).RecoverAsync();
        var names = rig.Tools.Layout.Names;

        await SendAsync(rig, seconds: 20, "cosmics");
        await SendAsync(rig, seconds: 22, "physics");
        await OrderAsync(new AddMask { Id = "c1", Monitor = "calo", Time = Now, X = [0, 0], Y = [3, 3], Comment = "noisy" });
        await OrderAsync(new AdoptReference { Id = "c2", Monitor = "events", Time = Now, Windows = 3, Author = "shift" });
        await SendAsync(rig, seconds: 7, "physics", isFaulty: true);
        await OrderAsync(new Acknowledge { Id = "c3", Monitor = "calo", Time = Now, Kind = AlertKind.Shape, Author = "shift" });
        await OrderAsync(new Silence { Id = "c4", Monitor = "timed", Time = Now, Kind = AlertKind.Shape, Until = Now.AddDays(1) });
        await rig.CheckpointAsync();
        var saved = broker.Read(CompactingBroker.State).Concat(broker.Read(new(names.Views, 0))).ToList();
        var before = ReleasedStateTests.Outputs(broker).Select(each => each.Offset).Max();

        await SendAsync(rig, seconds: 1, "physics", isFaulty: true);
        await SendAsync(rig, seconds: 20, "physics");
        await OrderAsync(new RestoreReference { Id = "c5", Monitor = "events", Time = Now });
        await OrderAsync(new UploadReference { Id = "c6", Monitor = "timed", Time = Now, Counts = [.. Enumerable.Repeat(900L, 24)] });
        await OrderAsync(new RemoveMask { Id = "c7", Monitor = "calo", Time = Now, Mask = "m1" });
        await SendAsync(rig, seconds: 9, "cosmics");
        var stop = new RunRecord(new("1", Now, IsStart: false), Now);
        await AppendAsync(new RunEntry(new("t.batches", 0, offset++, -1, 0)), LogCodec.Encode(stop));
        TopicDump.Write(Path.Combine(folder, "topics.json.gz"), [.. saved, .. broker.Read(CompactingBroker.Log)]);

        await rig.CheckpointAsync();
        var afterwards = ReleasedStateTests.Outputs(broker).Where(each => each.Offset > before).ToList();
        File.WriteAllLines(
            Path.Combine(folder, "afterwards.jsonl"), afterwards.Select(each => System.Text.Encoding.UTF8.GetString(each.Value!)));
        Assert.NotEmpty(afterwards);
    }

    private DateTimeOffset Now => Samples.Start.AddSeconds(second);

    private async Task SendAsync(PartitionRig rig, int seconds, string runType, bool isFaulty = false)
    {
        for (var end = second + seconds; second < end; second++)
        {
            long Count(int x, int y) => isFaulty && x >= 4 && y is 1 or 2 ? 0 : Draw.Poisson(random, isFaulty ? 90 : 120);
            double[] Column(double shift) => [.. Enumerable.Range(0, 37).Select(_ => random.NextDouble() + shift)];
            var histogram = new Batch
            {
                Source = "calo",
                Time = Now,
                Id = $"{second}",
                Run = "1",
                Exposure = 1,
                Labels = new Dictionary<string, string> { ["runType"] = runType },
                Counts = Samples.Counts(6, 4, Count),
            };
            var events = new Batch
            {
                Source = "tracks",
                Time = Now,
                Events = new Dictionary<string, IReadOnlyList<double>> { ["u"] = Column(0), ["v"] = Column(isFaulty ? 2 : 0) },
            };
            await rig.IngestAsync(offset++, Samples.Json(histogram));
            await rig.IngestAsync(offset++, Samples.Json(events));
            await AppendAsync(new ProgressEntry(
                new Dictionary<string, int> { ["t.batches"] = 1 }, new Dictionary<string, DateTimeOffset> { ["t.batches/0"] = Now }));
        }
    }

    private Task<long> OrderAsync(OperatorCommand command) =>
        AppendAsync(new CommandEntry(command.Monitor), LogCodec.Encode(new CommandRecord(command)));

    private Task<long> AppendAsync(LogEntry entry, byte[]? body = null) =>
        broker.WriteAsync(CompactingBroker.Log, null, Frame.Write(entry, body));
}
