using GofStream.Cli.Pages;
using GofStream.Cli.Plots;
using GofStream.Contracts;
using GofStream.Ingest;
using GofStream.Monitor;
using GofStream.Stats;

namespace GofStream.Cli.Replay;

/// <summary>The page of <c>replay --report</c>: for each monitor a timeline, its share of time in alarm, and its incidents.</summary>
internal sealed class ReplayPage
{
    /// <summary>Later incidents are listed without maps, so that a browser can still open the page.</summary>
    private const int MostMaps = 300;

    private readonly Dictionary<string, MonitorChronicle> chronicles = [];
    private int mapsKept;

    /// <summary>Takes what a monitor has just said.</summary>
    public void Add(MonitorMachine monitor, MonitorOutput output)
    {
        foreach (var message in output.Messages)
        {
            if (message is Result result)
            {
                ChronicleOf(monitor.Name).Add(result);
            }
            else if (message is Alert alert && ChronicleOf(monitor.Name).Add(alert) is { } incident
                && alert.Kind is AlertKind.Shape or AlertKind.Trend && mapsKept++ < MostMaps)
            {
                incident.Maps = monitor.Maps();
            }
        }
    }

    public void Write(string path, IEnumerable<MonitorStatus> statuses, string totals)
    {
        var monitors = statuses.OrderByDescending(status => ChronicleOf(status.Name).Alarm().Share).Index().ToList();
        var overview = monitors.Count < 2 ? Html.Empty : Html.Of($"""
            <section><table>
            <tr><th>Monitor</th><th class="numeric">Windows</th><th class="numeric">Incidents</th><th class="numeric">In alarm</th></tr>
            {monitors.Select(each => Row(each.Item, $"m{each.Index}"))}
            </table></section>
            """);
        ReportPage.Write(path, "GofStream replay", Html.Of($"""
            <p class="muted">{totals}</p>{overview}{monitors.Select(each => Section(each.Item, $"m{each.Index}"))}
            """));
    }

    private static Html Article(PastIncident incident, MonitorStatus status, string anchor)
    {
        var first = incident.First;
        var severity = Words.Name(incident.Severity);
        var label = first.Label is null ? "" : $", {first.Label}";
        var later = incident.Events.Skip(1).Select(each =>
            Html.Of($"""<p class="muted">{When(each.Window, each.Alert)}, {Words.Name(each.Alert.State)}: {each.Alert.Summary}.</p>"""));
        var open = incident.EndWindow is null ? Html.Of($"""<p class="muted">It had not ended when the data did.</p>""") : Html.Empty;
        return Html.Of($"""
            <article id="{anchor}-{incident.Number}">
            <h3>{incident.Number}. <span class="badge {severity}">{Words.Name(first.Kind)}, {severity}</span>
            {When(incident.FirstWindow, first)}{label}</h3>
            <p>{first.Summary}.</p>{later}{open}{Maps(incident, status)}
            </article>
            """);
    }

    private static string When(int window, Alert alert) =>
        $"Window {window + 1:N0}" + (alert.Time == DateTimeOffset.UnixEpoch ? "" : $", {Words.Time(alert.Time)}");

    private static double ValueOrGap(float value, long entries) => entries > 0 ? value : double.NaN;

    private static Html Maps(PastIncident incident, MonitorStatus status)
    {
        if (incident.Maps is not { Expected: { } expected, Pulls: { } pulls } maps)
        {
            return Html.Empty;
        }

        CellBlock OnMaps(RegionVerdict region) =>
            new(region.X[0] / maps.StepX, region.X[1] / maps.StepX, region.Y[0] / maps.StepY, region.Y[1] / maps.StepY);
        return MapFigures.Of(new Comparison
        {
            Data = new Histogram(AxisSpecs.ToGrid(maps.X, maps.Y)!, [.. maps.Observed]),
            Values = maps.Values is null ? null : new(maps.Quantity!, maps.Values.Zip(maps.Observed, ValueOrGap).ToArray()),
            Expected = expected.Select(value => (double)value).ToArray(),
            Pulls = pulls.Select(value => (double)value).ToArray(),
            Regions = [.. incident.First.Regions?.Select(OnMaps) ?? []],

            // One batch can close several windows, and only the last of them can be drawn.
            DataTitle = maps.Result == incident.First.Result ? "Window" : "A window just after",
            ExpectedTitle = "Reference",
            XLabel = status.Columns.ElementAtOrDefault(0) ?? "x",
            YLabel = status.Columns.ElementAtOrDefault(1) ?? "y",
        });
    }

    private static IEnumerable<string> BlindSpots(MonitorStatus status)
    {
        if (status.Sensitivity is not { } sensitivity)
        {
            yield break;
        }

        static string Range(IReadOnlyList<int> bins) => bins[0] == bins[1] ? $"{bins[0]}" : $"{bins[0]}–{bins[1]}";
        string Place(IReadOnlyList<int> x, IReadOnlyList<int> y) => $"x {Range(x)}" + (status.Y is null ? "" : $", y {Range(y)}");
        yield return $"At the end: {char.ToLowerInvariant(sensitivity.Summary[0])}{sensitivity.Summary[1..]}";
        if (sensitivity.Distrusted.Count > 0)
        {
            var places =
                sensitivity.Distrusted.Select(cells => $"{Place(cells.X, cells.Y)} ({Math.Max(cells.Excess, cells.Deficit)} times)");
            yield return $"Cells that need a larger fault: {string.Join("; ", places)}.";
        }

        if (sensitivity.Tolerated.Count > 0)
        {
            var places = sensitivity.Tolerated.Select(change =>
                $"{Place(change.X, change.Y)} (to {change.Ratio} times its level, in {Words.Percent(change.Share)} of the windows)");
            yield return $"Large but usual, so no alert: {string.Join("; ", places)}.";
        }
    }

    private MonitorChronicle ChronicleOf(string monitor)
    {
        chronicles.TryAdd(monitor, new());
        return chronicles[monitor];
    }

    private Html Row(MonitorStatus status, string anchor)
    {
        var chronicle = ChronicleOf(status.Name);
        return Html.Of($"""
            <tr><td><a href="#{anchor}">{status.Name}</a></td><td class="numeric">{chronicle.Windows.Count:N0}</td>
            <td class="numeric">{chronicle.Incidents.Count:N0}</td><td class="numeric">{ShareInAlarm(chronicle)}</td></tr>
            """);
    }

    private static string ShareInAlarm(MonitorChronicle chronicle) =>
        chronicle.Alarm() is { Watched: > 0, Share: var share } ? Words.Percent(share) : "nothing tested";

    private Html Section(MonitorStatus status, string anchor)
    {
        var chronicle = ChronicleOf(status.Name);
        var (watched, inAlarm, _) = chronicle.Alarm();
        var reference = status.Reference is { } inUse ? $"; reference {inUse.Description}" : "";
        return Html.Of($"""
            <section id="{anchor}">
            <h2>{status.Name}</h2>
            <p class="muted">Windows of {status.Window}{reference}; a false alarm every {status.FalseAlarmEvery}</p>
            <dl class="figures">
            <div><dt>Time in alarm</dt><dd>{ShareInAlarm(chronicle)}</dd></div>
            <div><dt>Windows in alarm</dt><dd>{inAlarm:N0} of {watched:N0}</dd></div>
            <div><dt>Incidents</dt><dd>{chronicle.Incidents.Count:N0}</dd></div>
            <div><dt>Windows learnt first (grey)</dt><dd>{chronicle.Windows.Count - watched:N0}</dd></div>
            </dl>
            {(chronicle.Windows.Count > 0 ? new Timeline(chronicle, anchor).Draw() : Html.Empty)}
            {status.Notes.Select(note => Html.Of($"""<p class="note">{note}</p>"""))}
            {BlindSpots(status).Select(sentence => Html.Of($"""<p class="muted">{sentence}</p>"""))}
            {chronicle.Incidents.Select(incident => Article(incident, status, anchor))}
            </section>
            """);
    }
}
