using GofStream.Service.Ingestion;
using GofStream.Service.Tests.Harness;

namespace GofStream.Service.Tests.Ingestion;

public sealed class ProgressPaceTests
{
    private readonly ProgressPace pace = new();

    [Fact]
    public void Idle_input_is_reported_a_twelfth_as_often_and_never_so_seldom_as_to_look_like_an_outage()
    {
        var reports = Enumerable.Range(0, 7200).Where(probe => Turn(probe, ends: 0)).ToList();

        Assert.InRange(reports.Count, 1, 7200 / 12);
        Assert.InRange(reports.Zip(reports.Skip(1), (earlier, later) => (later - earlier) / 2.0).Max(), 0, 8);
    }

    [Fact]
    public void Data_on_any_partition_bring_the_full_pace_back_at_once()
    {
        _ = Enumerable.Range(0, 100).Count(probe => Turn(probe, ends: 0));

        Assert.All(Enumerable.Range(100, 20), probe => Assert.True(Turn(probe, ends: probe)));
    }

    private bool Turn(int probe, long ends) => pace.TakeTurn(Samples.Start.AddSeconds(probe / 2.0), ends);
}
