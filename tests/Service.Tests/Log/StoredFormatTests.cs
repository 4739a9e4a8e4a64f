using System.Text;
using System.Text.Json;
using GofStream.Service.Checkpoints;
using GofStream.Service.Log;
using GofStream.Service.Tests.Harness;

namespace GofStream.Service.Tests.Log;

/// <summary>Brokers hold records of version 1, so <c>format-1.json</c> must stay readable and is never changed.</summary>
public sealed class StoredFormatTests
{
    private static readonly JsonElement Fixture = JsonElement.Parse(
        File.ReadAllText(Repository.PathOf("tests/Service.Tests/Log/format-1.json")));

    [Fact]
    public async Task A_checkpoint_of_version_1_is_found_and_read_in_full()
    {
        var broker = new CompactingBroker();
        await broker.WriteAsync(
            CompactingBroker.State, "0/1/monitor/ecal/eb03", Version1(Fixture.GetProperty("monitor"), [7, 8]));
        await broker.WriteAsync(CompactingBroker.State, "0/1/position", Version1(Fixture.GetProperty("position"), []));

        var found = await new CheckpointStore(0, CompactingBroker.Layout, broker, broker).ClaimAsync(CancellationToken.None);

        var monitor = Assert.Single(found.Monitors);
        AssertHoldsAll(Fixture.GetProperty("position"), found.Head);
        AssertHoldsAll(Fixture.GetProperty("monitor"), monitor.Head);
        Assert.Equal([7, 8], monitor.State.ToArray());
    }

    [Fact]
    public void Every_kind_of_entry_of_version_1_is_read_in_full() => Assert.All(
        Fixture.GetProperty("entries").EnumerateArray(),
        entry => AssertHoldsAll(entry, Frame.Read<LogEntry>(Version1(entry, [])).Head));

    private static byte[] Version1(JsonElement head, byte[] body)
    {
        var json = Encoding.UTF8.GetBytes(head.GetRawText());
        return [1, (byte)json.Length, (byte)(json.Length >> 8), 0, 0, .. json, .. body];
    }

    private static void AssertHoldsAll<T>(JsonElement stored, T read)
    {
        var written = JsonElement.Parse(Frame.Write(read).AsSpan(5));
        Assert.True(JsonElement.DeepEquals(stored, written), written.GetRawText());
    }
}
