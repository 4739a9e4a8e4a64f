using GofStream.Contracts;

namespace GofStream.Ingest.Tests.Decoding;

/// <summary>What the producers at ESS really send.</summary>
public sealed class EssProducerTests
{
    private static readonly DateTimeOffset Noon = new(2026, 3, 1, 12, 0, 0, TimeSpan.Zero);

    [Fact]
    public void A_run_start_may_plan_its_stop_and_be_named_by_its_job()
    {
        var start = Noon.ToUnixTimeMilliseconds();

        var message = MessageDecoder.Decode(EssMessages.Build("pl72", [start, start + 60_000, "", "loki", "{}", "job-1"]));

        Assert.Equal(new RunBoundary("job-1", Noon, IsStart: true) { Job = "job-1" }, message.Boundary);
        Assert.Equal(new RunBoundary("job-1", Noon.AddMinutes(1), IsStart: false) { Job = "job-1" }, message.PlannedStop);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    public void A_stop_time_that_is_none_plans_no_stop(long stop) =>
        Assert.Null(MessageDecoder.Decode(EssMessages.Build("pl72", [Noon.ToUnixTimeMilliseconds(), stop, "7"])).PlannedStop);

    [Theory]
    [InlineData(1_772_366_400_000_000_000, true)]
    [InlineData(71_000_000, false)]
    public void A_data_array_takes_the_time_of_its_update_from_a_scalar_that_is_a_date(long nanoseconds, bool isDate)
    {
        var message = EssMessages.DataArray("view", ("signal", ["x"], [2], new[] { 3.0, 4.0 }), ("time", [], [], new[] { nanoseconds }));

        Assert.Equal(isDate ? Noon : null, MessageDecoder.Decode(message).Batches[0].Time);
    }

    [Fact]
    public void A_histogram_may_give_only_its_lower_boundaries()
    {
        var message = EssMessages.Histogram("hs01", "roi", [[0, 1, 2]], new[] { 5.0, 6, 7 }, hasUpperBoundary: false);

        var axis = MessageDecoder.Decode(message).Batches[0].Histogram!.Value.Grid.X;

        Assert.Equal((3, 0, 3), (axis.Bins, axis.Min, axis.Max));
    }
}
