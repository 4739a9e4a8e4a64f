using GofStream.Contracts;
using GofStream.Monitor;
using Prometheus;

namespace GofStream.Service.Metrics;

/// <summary>
/// The series of one monitor. They exist only on the replica that owns it, or a sum over replicas would count it twice.
/// </summary>
internal sealed class MonitorMetrics : IDisposable
{
    private const string Combined = "combined";

    private readonly Families families;
    private readonly string monitor;
    private readonly HashSet<ChildBase> series = [];
    private HashSet<Gauge.Child> ofLastWindow = [];
    private bool dropped;

    public MonitorMetrics(Families families, string monitor)
    {
        this.families = families;
        this.monitor = monitor;
        Own(families.Entries).Publish();
        foreach (var outcome in Enum.GetValues<Outcome>())
        {
            Own(families.Windows, Words.Name(outcome)).Publish();
        }

        // A counter that first appears at 1 shows no increase to Prometheus.
        foreach (var kind in Enum.GetValues<AlertKind>())
        {
            Own(families.Announcements, Words.Name(kind)).Publish();
        }
    }

    public void Count(MonitorOutput output) => Change(() =>
    {
        foreach (var result in output.Results)
        {
            Own(families.Windows, Words.Name(result.Outcome)).Inc();
            Own(families.Entries).Inc(result.Entries);
        }

        foreach (var alert in output.Alerts.Where(alert => alert.State == AlertState.Firing))
        {
            Own(families.Announcements, Words.Name(alert.Kind)).Inc();
        }

        foreach (var batch in output.SetAside)
        {
            Own(families.SetAside, batch.Reason).Inc(batch.Entries);
        }
    });

    public void Show(MonitorStatus status) => Change(() =>
    {
        foreach (var kind in Enum.GetValues<AlertKind>())
        {
            var incidents = status.Alerts.Count(firing => firing.Alert.Kind == kind);
            Own(families.Firing, Words.Name(kind)).Set(Math.Min(incidents, 1));
            Own(families.Incidents, Words.Name(kind)).Set(incidents);
        }

        if (status.LastResult is { } result)
        {
            Show(result, status.Sensitivity);
        }
    });

    public void Dispose()
    {
        lock (series)
        {
            dropped = true;
            foreach (var series in series)
            {
                series.Remove();
            }
        }
    }

    // A window without a p-value takes the last one away: an old figure would pass for a current one.
    private void Show(Result result, SensitivityStatus? sensitivity)
    {
        HashSet<Gauge.Child> shown = [];
        Set(result.Window.End.ToUnixTimeMilliseconds() / 1000.0, families.LastWindow);
        Set(result.EffectSize, families.EffectSize);
        Set(result.PValue, families.PValue, Combined);
        Set(result.Rate?.PValue, families.PValue, "Rate");
        if (sensitivity is not null)
        {
            Set(sensitivity.Cell.Deficit ?? double.PositiveInfinity, families.SmallestLoss, "cell");
            Set(sensitivity.Block.Deficit ?? double.PositiveInfinity, families.SmallestLoss, "block");
        }

        foreach (var test in result.Tests)
        {
            Set(test.PValue, families.PValue, test.Method);
        }

        foreach (var stale in ofLastWindow.Except(shown))
        {
            stale.Remove();
            series.Remove(stale);
        }

        ofLastWindow = shown;

        void Set(double? value, Gauge family, string? label = null)
        {
            if (value is { } known)
            {
                var series = Own(family, label);
                series.Set(known);
                shown.Add(series);
            }
        }
    }

    private T Own<T>(Collector<T> family, string? label = null)
        where T : ChildBase
    {
        var series = label is null ? family.WithLabels(monitor) : family.WithLabels(monitor, label);
        this.series.Add(series);
        return series;
    }

    // A test that was still running when the partition went must not bring the series back.
    private void Change(Action change)
    {
        lock (series)
        {
            if (!dropped)
            {
                change();
            }
        }
    }

    internal sealed class Families(IMetricFactory factory)
    {
        public Gauge PValue { get; } =
            factory.CreateGauge(
                "gofstream_p_value", "The p-value of the last window, by method and combined.", ["monitor", "method"]);

        public Gauge EffectSize { get; } = factory.CreateGauge(
            "gofstream_effect_size", "The last window's total variation distance, less what noise alone gives.", ["monitor"]);

        public Gauge Firing { get; } = factory.CreateGauge(
            "gofstream_alert_firing", "1 while an alert fires.", ["monitor", "kind"]);

        public Gauge Incidents { get; } = factory.CreateGauge(
            "gofstream_incidents_firing", "The incidents that have not ended.", ["monitor", "kind"]);

        public Counter Announcements { get; } = factory.CreateCounter(
            "gofstream_firing_events_total", "Incidents that began, became critical or changed grossly.", ["monitor", "kind"]);

        public Gauge SmallestLoss { get; } = factory.CreateGauge(
            "gofstream_smallest_loss",
            "The fraction that a typical cell or block must lose to raise an alert in one window; +Inf where none would.",
            ["monitor", "extent"]);

        public Counter Windows { get; } = factory.CreateCounter(
            "gofstream_windows_total", "Windows closed.", ["monitor", "outcome"]);

        public Counter Entries { get; } = factory.CreateCounter(
            "gofstream_entries_total", "Entries in closed windows.", ["monitor"]);

        public Counter SetAside { get; } = factory.CreateCounter(
            "gofstream_set_aside_entries_total",
            "Entries that reached the monitor but went into no window.",
            ["monitor", "reason"]);

        public Gauge LastWindow { get; } =
            factory.CreateGauge(
                "gofstream_last_window_timestamp_seconds", "The end of the last window, in the data's time.", ["monitor"]);
    }
}
