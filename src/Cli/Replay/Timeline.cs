using GofStream.Cli.Pages;
using GofStream.Contracts;
using GofStream.Monitor;

namespace GofStream.Cli.Replay;

/// <summary>A monitor's windows from left to right: its incidents, its evidence and its entries.</summary>
internal sealed class Timeline(MonitorChronicle chronicle, string anchor)
{
    private const double Left = 84, Width = 1_080, LaneHeight = 13, ChartHeight = 56, Gap = 12;
    private const int MostColumns = 1_080;
    private const int MostLanes = 8;

    private List<PastWindow> Windows => chronicle.Windows;

    public Html Draw()
    {
        var lanes = Lanes();
        var evidenceTop = (LaneHeight * (lanes.DefaultIfEmpty().Max() + 1)) + Gap;
        var entriesTop = evidenceTop + ChartHeight + Gap;
        var bottom = entriesTop + ChartHeight;
        var threshold = Windows.Max(window => window.Evidence?.Warning) ?? 1;
        var mostEntries = Math.Max(Windows.Max(window => window.Entries), 1);
        var learning = Columns(window => window.IsLearning ? 1 : 0, most: 1, top: 0, height: bottom);
        return Html.Of($"""
            <svg viewBox="0 0 {Left + Width + 4} {bottom + 20}" role="img" aria-label="Timeline">
            <path d="{learning}" fill="#eef1f5"/>
            <text x="0" y="10">Incidents</text>{chronicle.Incidents.Zip(lanes, Bar)}
            <text x="0" y="{evidenceTop + 10}">Evidence</text>
            <path d="{Columns(window => window.Evidence?.Level ?? 0, 2 * threshold, evidenceTop, ChartHeight)}" fill="#566070"/>
            <path d="M{Left} {evidenceTop + (ChartHeight / 2)}h{Width}" stroke="#a31515" stroke-dasharray="4 4"/>
            <text x="0" y="{evidenceTop + (ChartHeight / 2) + 4}">alerts at {threshold:0.0}</text>
            <text x="0" y="{entriesTop + 10}">Entries</text><text x="0" y="{entriesTop + 24}">to {mostEntries:N0}</text>
            <path d="{Columns(window => window.Entries, mostEntries, entriesTop, ChartHeight)}" fill="#74add1"/>
            <path d="M{Left} {evidenceTop + ChartHeight}h{Width}M{Left} {bottom}h{Width}" stroke="#b8c0cc"/>
            {Tick(0, "start", bottom)}{Tick(Windows.Count / 2, "middle", bottom)}{Tick(Windows.Count - 1, "end", bottom)}
            </svg>
            """);
    }

    private double XOf(double window) => Left + (Width * window / Windows.Count);

    /// <summary>For each incident the first lane that is free when it begins.</summary>
    private List<int> Lanes()
    {
        var freeFrom = new int[MostLanes];
        var lanes = new List<int>();
        foreach (var incident in chronicle.Incidents)
        {
            var lane = Array.FindIndex(freeFrom, window => window <= incident.FirstWindow) is >= 0 and var free ? free : MostLanes - 1;
            freeFrom[lane] = Math.Max(freeFrom[lane], (incident.EndWindow ?? Windows.Count) + 1);
            lanes.Add(lane);
        }

        return lanes;
    }

    private Html Bar(PastIncident incident, int lane)
    {
        var left = XOf(incident.FirstWindow);
        var width = Math.Max(XOf(incident.EndWindow ?? Windows.Count) - left, 3);
        var colour = incident.Severity == Severity.Critical ? "#c62828" : "#e0a020";
        return Html.Of($"""
            <a href="#{anchor}-{incident.Number}"><title>{incident.Number}: {incident.First.Summary}</title>
            <rect x="{left}" y="{LaneHeight * lane}" width="{width}" height="{LaneHeight - 2}" rx="2" fill="{colour}"/></a>
            """);
    }

    /// <summary>The outline of a value's columns. Where windows share one it shows their largest, so that no spike is lost.</summary>
    private Html Columns(Func<PastWindow, double> valueOf, double most, double top, double height)
    {
        var size = (Windows.Count + MostColumns - 1) / MostColumns;
        var steps = Windows.Chunk(size).Select((windows, column) => Html.Of(
            $"V{top + (height * (1 - Math.Clamp(windows.Max(valueOf) / most, 0, 1))):0.#}H{XOf((column * size) + windows.Length):0.#}"));
        return Html.Of($"M{Left} {top + height}{steps}V{top + height}z");
    }

    private Html Tick(int window, string side, double top)
    {
        var end = Windows[window].End;
        var time = end == DateTimeOffset.UnixEpoch ? "" : $", {Words.Time(end)}";
        var left = side == "end" ? XOf(window + 1) : XOf(window);
        return Html.Of($"""<text x="{left}" y="{top + 15}" text-anchor="{side}">window {window + 1:N0}{time}</text>""");
    }
}
