using GofStream.Contracts;
using GofStream.Service.Board;
using static GofStream.Page.Tests.Samples;

namespace GofStream.Page.Tests.Board;

public sealed class MonitorBoardTests
{
    private readonly MonitorBoard board = new(new BoardLimits());

    [Fact]
    public void The_worst_monitor_comes_first()
    {
        board.Show(Status("b"));
        board.Show(Status("a"));
        board.Show(Status("y", firing: Firing("y", 0, Severity.Warning)));
        board.Show(Status("z", firing: Firing("z", 0)));

        Assert.Equal(["z", "y", "a", "b"], board.Statuses.Select(status => status.Name));
        Assert.Equal(["z", "y"], board.Incidents(null).Select(incident => incident.Monitor));
    }

    [Fact]
    public void Results_that_are_published_again_after_a_crash_count_once()
    {
        foreach (var window in new[] { 0, 1, 2, 1, 2, 3 })
        {
            board.Add("a", Stored(Result("a", window)));
        }

        Assert.Equal(["a-3", "a-2", "a-1", "a-0"], board.ResultsOf("a", 10).Select(result => result.Id));
    }

    [Fact]
    public void An_incident_that_has_resolved_stays_resolved_when_its_events_come_again()
    {
        var firing = Firing("a", 3);
        board.Add(firing, Noon);
        board.Add(Resolved(firing), Noon);
        board.Add(firing, Noon);
        board.Show(Status("a", 3, firing));

        var incident = Assert.Single(board.Incidents("a"));
        Assert.Equal((AlertState.Resolved, "6 cells are empty", "a-3"), (incident.State, incident.Cause, incident.FirstResult));
        Assert.Equal(TimeSpan.FromMinutes(5), incident.Time - incident.Since);
    }

    [Fact]
    public void An_alert_fires_on_the_board_even_where_its_topic_has_dropped_it()
    {
        var note = new OperatorNote(Noon, "shifter", "expert called");
        board.Show(Status("a") with { Alerts = [new(Firing("a", 0), Acknowledged: note)] });

        Assert.Equal(note, Assert.Single(board.Incidents(null)).Acknowledged);
    }

    [Fact]
    public void A_removed_monitor_takes_its_firing_alert_along_and_leaves_its_audit_record()
    {
        board.Add(Firing("a", 0), Noon);
        board.Show(Status("a", firing: Firing("a", 0)));
        board.Add(Command("1", Noon), Noon);
        board.Remove("a");

        Assert.Empty(board.Statuses);
        Assert.Empty(board.Incidents(null));
        Assert.Single(board.Audit("a"));
    }

    [Fact]
    public void A_cursor_gives_only_what_has_changed()
    {
        board.Show(Status("a"));
        board.Show(Status("b"));
        var first = board.ChangesSince(null);
        board.Show(Status("b", 1));
        var second = board.ChangesSince(first.Cursor);

        Assert.Equal((true, 2), (first.IsWhole, first.Rows.Count));
        Assert.Equal((false, "b"), (second.IsWhole, Assert.Single(second.Rows).Name));
        Assert.Empty(board.ChangesSince(second.Cursor).Rows);
    }

    [Fact]
    public void A_cursor_of_another_replica_or_from_before_a_removal_gives_everything()
    {
        var other = new MonitorBoard(new BoardLimits());
        foreach (var board in new[] { board, other })
        {
            board.Show(Status("a"));
            board.Show(Status("b"));
        }

        var cursor = board.ChangesSince(null).Cursor;
        board.Remove("b");

        Assert.Equal(2, other.ChangesSince(cursor).Rows.Count);
        Assert.True(board.ChangesSince(cursor) is { IsWhole: true, Rows: [{ Name: "a" }] });
    }

    [Fact]
    public void The_audit_record_keeps_the_newest_in_whatever_order_the_partitions_are_read()
    {
        var board = new MonitorBoard(new BoardLimits { AuditRecords = 3 });
        foreach (var minute in new[] { 5, 6, 1, 2, 7, 3 })
        {
            board.Add(Command($"{minute}", Noon.AddMinutes(minute)), Noon);
        }

        Assert.Equal(["7", "6", "5"], board.Audit(null).Select(record => record.Id));
    }

    [Fact]
    public void The_maps_that_made_an_alert_fire_outlast_later_ones()
    {
        var board = new MonitorBoard(new BoardLimits { MapBytes = 3 * MapBytes(bins: 8) });
        for (var window = 0; window < 9; window++)
        {
            board.Show(Status("a", window), Maps("a", window, bins: 8));
            if (window == 2)
            {
                board.Add(Firing("a", window), Noon);
            }
        }

        Assert.Equal([2, 7, 8], Enumerable.Range(0, 9).Where(window => board.MapsOf("a", $"a-{window}") is not null));
    }

    [Fact]
    public void What_is_kept_stays_within_the_limits_as_monitors_appear()
    {
        var limits = new BoardLimits { Results = 400, MapBytes = 200 * MapBytes(bins: 8) };
        var board = new MonitorBoard(limits);
        var names = Enumerable.Range(0, 100).Select(number => $"{(char)(0x100 + number)}").ToList();
        foreach (var (name, window) in names.SelectMany(name => Enumerable.Range(0, 9).Select(window => (name, window))))
        {
            board.Add(name, Stored(Result(name, window)));
            board.Show(Status(name, window), Maps(name, window, bins: 8));
        }

        // Shares are worked out anew each time the monitors have grown by a tenth.
        Assert.InRange(names.Sum(name => board.ResultsOf(name, 100).Count), 300, 440);
        var maps = names.Sum(name => Enumerable.Range(0, 9).Count(window => board.MapsOf(name, $"{name}-{window}") is not null));
        Assert.InRange(maps, 100, 220);
        Assert.All(names, name => Assert.Equal($"{name}-8", board.MapsOf(name, null)?.Result));
    }

    // Compression makes the windows differ by a few bytes.
    private static int MapBytes(int bins) => Enumerable.Range(0, 9).Max(window => PackedMaps.Pack(Maps("a", window, bins)).Length);

    private static AuditRecord Command(string id, DateTimeOffset time) =>
        new() { Id = id, Monitor = "a", Time = time, Action = "mask", Applied = true, Summary = "Masked" };
}
