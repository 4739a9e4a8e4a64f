using static GofStream.Monitor.Tests.Feed;

namespace GofStream.Monitor.Tests.Status;

public sealed class MapReportTests
{
    [Fact]
    public void Maps_show_the_latest_window_against_the_reference()
    {
        var feed = new Feed(Usual with { Mask = [new(0, 0, 0, 0)] });
        Assert.Null(feed.Machine.Maps());

        var maps = feed.Send(Good).Send(Dead).Machine.Maps()!;

        Assert.Equal((feed.Results[1].Id, 6, 4), (maps.Result, maps.Nx, maps.Ny));
        Assert.Equal(feed.Results[1].Entries, maps.Expected!.Sum(), 0.5f);
        Assert.Equal([17, 18, 21, 22], Enumerable.Range(0, 24).Where(cell => maps.Pulls![cell] < -8));
        Assert.Equal(0, maps.Pulls![0]);
    }

    [Fact]
    public void A_large_grid_is_drawn_coarser_and_keeps_its_hot_cell()
    {
        var detector = Detector.Sloped(301, 300, 1e5);
        var feed = new Feed(SimulatedRun.Settings(detector, 0, 1e6) with { Methods = ["P"], MaxReplicates = 15 });

        var maps = feed.Send(detector.With(new(300, 300, 7, 7), 100)).Machine.Maps()!;

        Assert.Equal((151, 300, 2, 1, 301), (maps.Nx, maps.Ny, maps.StepX, maps.StepY, maps.X.Edges![^1]));
        Assert.Equal(feed.Results[0].Entries, maps.Observed.Sum());
        Assert.Equal(maps.Pulls!.Max(), maps.Pulls![(150 * 300) + 7]);
    }
}
