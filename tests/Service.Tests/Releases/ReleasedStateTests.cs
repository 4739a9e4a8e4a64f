using System.Text.Json;
using System.Text.Json.Nodes;
using GofStream.Contracts;
using GofStream.Service.Board;
using GofStream.Service.Kafka;
using GofStream.Service.Tests.Harness;

namespace GofStream.Service.Tests.Releases;

/// <summary>Each release wrote its own folder with <see cref="ReleaseFixtureWriter"/>. Those files are never written again.</summary>
public sealed class ReleasedStateTests
{
    public static TheoryData<string> Releases => ["e75a4cb"];

    [Theory]
    [MemberData(nameof(Releases))]
    public void Its_views_show_all_that_the_fixture_is_meant_to_hold(string release)
    {
        var views = Views(Topics(release));

        var calo = views["calo"].Status;
        Assert.Equal(["cosmics", "physics"], calo.References.Select(reference => reference.Label).Order());
        Assert.True(calo is { Tolerance.Rate: > 0, LastResult.Rate: not null, Masks: [{ Note.Comment: "noisy" }] });
        Assert.Equal([true, false], calo.Alerts.Select(firing => firing.Acknowledged is not null));
        Assert.All(views.Values, view => Assert.Contains(view.Status.Counters, counter => counter.Name == "open"));
        Assert.True(views["points"].Status is { Unbinned: true, Health: MonitorHealth.Critical });
        Assert.All(views.Values, view => Assert.NotNull(view.Maps!.Pulls));
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task Its_checkpoints_open_with_the_status_and_the_maps_that_it_showed(string release)
    {
        var broker = Topics(release);
        var before = Views(broker);

        using var rig = await RecoverAsync(broker, release);

        Assert.Empty(rig.Notices);
        var after = Views(broker);
        Assert.All(before, view => JsonAssert.HoldsAllOf(ToJson(view.Value), ToJson(after[view.Key])));
    }

    [Theory]
    [MemberData(nameof(Releases))]
    [Trait("Kind", "Simulation")]
    public async Task The_rest_of_its_log_gives_the_results_and_alerts_that_it_gave(string release)
    {
        var broker = Topics(release);
        var expected = InOrder(File.ReadLines(Path.Combine(FolderOf(release), "afterwards.jsonl")).Select(line => JsonNode.Parse(line)!));

        // The first owner only migrates, so that the second goes on from what this build stores.
        (await RecoverAsync(broker, release)).Dispose();
        using var rig = await RecoverAsync(broker, release);
        await rig.CheckpointAsync();

        Assert.Empty(broker.Records(rig.Tools.Layout.Names.DeadLetters));
        Assert.Contains(expected, message => (string?)message!["state"] == "resolved");
        var actual = InOrder(Outputs(broker).Select(record => JsonNode.Parse(record.Value)!));
        var gaps = expected.Zip(actual, (old, now) => (double?)old!["pValue"] - (double?)now!["pValue"]).OfType<double>();
        Assert.InRange(gaps.Average(Math.Abs), 0, 0.1);
        JsonAssert.HoldsAllOf(WithoutSimulation(expected), WithoutSimulation(actual));
    }

    internal static string FolderOf(string release) => Repository.PathOf($"tests/Service.Tests/Releases/{release}");

    internal static IEnumerable<TopicRecord> Outputs(CompactingBroker broker)
    {
        var names = CompactingBroker.Layout.Names;
        return new[] { names.Results, names.Alerts, names.Audit }.SelectMany(broker.Records);
    }

    private static CompactingBroker Topics(string release) => TopicDump.Read(Path.Combine(FolderOf(release), "topics.json.gz"));

    private static Task<PartitionRig> RecoverAsync(CompactingBroker broker, string release) =>
        new PartitionRig(broker, File.ReadAllText(Path.Combine(FolderOf(release), "gofstream.yaml"))).RecoverAsync();

    private static Dictionary<string, View> Views(CompactingBroker broker) => broker.Records(CompactingBroker.Layout.Names.Views)
        .GroupBy(record => record.Key!)
        .Select(records => ViewCodec.Decode(records.Last().Value!))
        .ToDictionary(view => view.Status.Name, view => new View(view.Status, view.Maps?.Unpack()));

    private static JsonNode ToJson(View view) => JsonSerializer.SerializeToNode(view, Messages.Json)!;

    // Monitors take turns in any order. Evidence on a label's windows is left out: e75a4cb added it up across labels, which was wrong.
    private static JsonArray InOrder(IEnumerable<JsonNode> messages)
    {
        var ordered = messages.OrderBy(message => (string?)message["monitor"], StringComparer.Ordinal).ToList();
        foreach (var labelled in ordered.Where(message => message["label"] is not null))
        {
            labelled.AsObject().Remove("evidence");
        }

        return [.. ordered];
    }

    // Replicates and the default test's weights are no part of a release. The statistics are, and they show the restored reference.
    private static JsonArray WithoutSimulation(JsonArray messages)
    {
        foreach (var result in messages.Select(message => message!.AsObject()).Where(message => message["pValue"] is not null))
        {
            result.Remove("pValue");
            result.Remove("replicates");
            result["evidence"]?.AsObject().Remove("level");
            result["evidence"]?.AsObject().Remove("windows");
            result["tests"] = new JsonObject(result["tests"]!.AsArray()
                .Select(test => KeyValuePair.Create((string)test!["method"]!, test["statistic"]?.DeepClone())));
        }

        return messages;
    }

    private sealed record View(MonitorStatus Status, WindowMaps? Maps);
}
