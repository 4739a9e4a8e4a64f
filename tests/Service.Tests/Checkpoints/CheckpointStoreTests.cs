using GofStream.Monitor;
using GofStream.Service.Checkpoints;
using GofStream.Service.Tests.Harness;

namespace GofStream.Service.Tests.Checkpoints;

public sealed class CheckpointStoreTests
{
    private readonly CompactingBroker broker = new();

    [Fact]
    public async Task A_stale_owner_that_writes_last_does_not_undo_its_successor()
    {
        var stale = await TakeOverAsync(State("m", next: 10));
        var successor = await TakeOverAsync(State("m", next: 20));

        await stale.SaveAsync(State("m", next: 11));
        await stale.SaveAsync(new LogPosition { Next = 11 }, savedMonitors: 1);
        await stale.DeleteEarlierEpochsAsync();
        var found = await ClaimAsync();

        Assert.True(successor.Epoch > stale.Epoch);
        Assert.Equal(20, found.Head!.Position.Next);
        Assert.Equal(20, Assert.Single(found.Monitors).Head.Next);
    }

    [Fact]
    public async Task An_owner_that_died_before_its_first_position_is_passed_over()
    {
        await TakeOverAsync(State("a", next: 10), State("b", next: 10));
        var died = NewStore();
        await died.ClaimAsync(CancellationToken.None);
        await died.SaveAsync(State("a", next: 10));

        var found = await ClaimAsync();

        Assert.Equal(["a", "b"], found.Monitors.Select(monitor => monitor.Head.Name).Order());
        Assert.Equal(0, found.Missing);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    [InlineData(10)]
    public async Task A_large_state_survives_a_crash_between_the_parts_of_the_next(int partsWritten)
    {
        var store = await TakeOverAsync(State("m", next: 1, bytes: 10 * CompactingBroker.PartSize));
        var lastWhole = State("m", next: 2, bytes: 10 * CompactingBroker.PartSize);
        await store.SaveAsync(lastWhole);
        broker.BeforeStoring = (_, _) => _ = partsWritten-- > 0 ? 0 : throw new IOException("killed");
        await Assert.ThrowsAsync<IOException>(() => store.SaveAsync(State("m", next: 3, bytes: 10 * CompactingBroker.PartSize)));
        broker.BeforeStoring = null;

        var found = Assert.Single((await ClaimAsync()).Monitors);

        Assert.Equal(lastWhole.State.ToArray(), found.State.ToArray());
    }

    [Fact]
    public async Task Takeovers_leave_nothing_of_earlier_epochs_behind()
    {
        await TakeOverAsync(State("m", next: 1, bytes: 3500));
        var afterOne = broker.Read(CompactingBroker.State).Count;

        await TakeOverAsync(State("m", next: 2, bytes: 3500));
        await TakeOverAsync(State("m", next: 3, bytes: 3500));

        Assert.Equal(afterOne, broker.Read(CompactingBroker.State).Count);
    }

    [Fact]
    public async Task Of_two_claims_at_once_the_earlier_gives_way()
    {
        Task<FoundCheckpoint>? later = null;
        broker.BeforeStoring = (topic, _) =>
        {
            if (topic == CompactingBroker.Log.Topic)
            {
                broker.BeforeStoring = null;
                later = ClaimAsync();
            }
        };

        await Assert.ThrowsAsync<FencedException>(ClaimAsync);
        Assert.Null((await later!).Head);
    }

    [Fact]
    public async Task Monitors_that_the_topic_has_lost_are_counted()
    {
        var store = await TakeOverAsync(State("a", next: 1), State("b", next: 1));
        await broker.WriteAsync(CompactingBroker.State, $"0/{store.Epoch}/monitor/a", null);

        Assert.Equal(1, (await ClaimAsync()).Missing);
    }

    [Fact]
    public async Task A_later_version_is_refused_under_any_key()
    {
        await TakeOverAsync(State("m", next: 1));
        await broker.WriteAsync(CompactingBroker.State, "some later layout", [2, 0, 0, 0, 0]);

        var refusal = await Assert.ThrowsAsync<UnknownVersionException>(ClaimAsync);

        Assert.Contains("format version 2", refusal.Message, StringComparison.Ordinal);
    }

    private static SavedMonitor State(string name, long next, int bytes = 10)
    {
        var state = new byte[bytes];
        new Random((int)next).NextBytes(state);
        return new(new(name, next, Seen: []), state);
    }

    private CheckpointStore NewStore() => new(0, CompactingBroker.Layout, broker, broker);

    private Task<FoundCheckpoint> ClaimAsync() => NewStore().ClaimAsync(CancellationToken.None);

    private async Task<CheckpointStore> TakeOverAsync(params SavedMonitor[] monitors)
    {
        var store = NewStore();
        await store.ClaimAsync(CancellationToken.None);
        await Task.WhenAll(monitors.Select(store.SaveAsync));
        await store.SaveAsync(new LogPosition { Next = monitors[0].Head.Next }, monitors.Length);
        await store.DeleteEarlierEpochsAsync();
        return store;
    }
}
