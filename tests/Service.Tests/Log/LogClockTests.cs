using GofStream.Service.Log;
using GofStream.Service.Tests.Harness;

namespace GofStream.Service.Tests.Log;

public sealed class LogClockTests
{
    [Fact]
    public void It_does_not_tick_until_every_input_partition_has_reported() =>
        Assert.Null(After((0, 100), (0, 200)).LastTick);

    [Fact]
    public void Its_time_is_that_of_the_partition_furthest_behind() =>
        Assert.Equal(At(3), After((0, 100), (1, 2), (1, 3)).LastTick!.Time);

    [Fact]
    public void A_stale_replicas_report_does_not_set_it_back() =>
        Assert.Equal(At(6), After((0, 9), (1, 5), (0, 1), (1, 6)).LastTick!.Time);

    [Fact]
    public void Small_steps_are_gathered_into_one_tick() =>
        Assert.Equal([1, 1, 3], new[] { 2, 3, 4 }.Select(
            count => After([.. new[] { (0, 9.0), (1, 1), (1, 1.2), (1, 1.5) }[..count]]).LastTickOffset));

    [Fact]
    public void A_jump_starts_a_new_run_of_ticks()
    {
        Assert.Equal(At(1), After((0, 99), (1, 1), (1, 5)).LastTick!.Since);
        Assert.Equal(At(40), After((0, 99), (1, 1), (1, 40), (1, 41)).LastTick!.Since);
    }

    [Fact]
    public void An_input_topic_that_is_no_longer_read_stops_holding_it()
    {
        var clock = new LogClock().After(new(new Dictionary<string, int> { ["in"] = 2, ["old"] = 1 }, Mark(0, 5)), 0);

        Assert.Equal(At(5), clock.After(new(new Dictionary<string, int> { ["in"] = 2 }, Mark(1, 6)), 1).LastTick!.Time);
    }

    private static DateTimeOffset At(double second) => Samples.Start.AddSeconds(second);

    private static Dictionary<string, DateTimeOffset> Mark(int partition, double second) =>
        new() { [InputPlace.Name("in", partition)] = At(second) };

    private static LogClock After(params (int Partition, double Second)[] reports) => reports.Index().Aggregate(
        new LogClock(),
        (clock, report) => clock.After(
            new(new Dictionary<string, int> { ["in"] = 2 }, Mark(report.Item.Partition, report.Item.Second)), report.Index));
}
