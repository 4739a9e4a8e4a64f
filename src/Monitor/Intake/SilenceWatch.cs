namespace GofStream.Monitor.Intake;

/// <summary>Notices that a source has stopped, on the clock of the ticks.</summary>
internal sealed class SilenceWatch
{
    private const double Shortest = 30;

    /// <summary>The seconds to wait while the source's pace is unknown.</summary>
    private const double Initial = 300;

    /// <summary>The longest of a hundred random gaps is about 5 of their means, and 20 means pass once in 10^9 gaps.</summary>
    private const double GapsToWait = 4;

    /// <summary>A long gap is forgotten over this many times its length.</summary>
    private const double Memory = 50;

    /// <summary>The first tick or the start of the run, from which a source that never sends is waited for.</summary>
    public DateTimeOffset? Started { get; set; }

    /// <summary>When the last usable batch arrived.</summary>
    public DateTimeOffset? Heard { get; set; }

    /// <summary>The longest recent gap between arrivals, in seconds.</summary>
    public double? LongestGap { get; set; }

    /// <summary>When a run stopped, if none has started since, so that silence is expected.</summary>
    public DateTimeOffset? Stopped { get; set; }

    /// <summary>Whether the present silence has been dealt with.</summary>
    public bool Noticed { get; set; }

    public bool HasStarted => Started is not null || Heard is not null;

    public TimeSpan Timeout(MonitorSettings settings)
    {
        var initial = Math.Max(Initial, 2 * ((settings.Window as WindowRule.ByDuration)?.Duration.TotalSeconds ?? 0));
        return settings.NoDataAfter ?? TimeSpan.FromSeconds(Math.Ceiling(Math.Max(Shortest, GapsToWait * LongestGap ?? initial)));
    }

    public void Hear(DateTimeOffset arrival, MonitorSettings settings)
    {
        if (arrival - Stopped > Timeout(settings))
        {
            // These are not the last run's stragglers: the source is back, without a word.
            Stopped = null;
        }
        else if (Heard is { } heard)
        {
            // An outage teaches little, or the one after it would take as long to notice.
            var gap = Math.Clamp((arrival - heard).TotalSeconds, 0, 2 * Timeout(settings).TotalSeconds);
            LongestGap = Math.Max(gap, (LongestGap ?? 0) - (gap / Memory));
        }

        Heard = Heard > arrival ? Heard : arrival;
        Noticed = false;
    }

    /// <summary>A run starts or stops. The wait for its data begins here.</summary>
    public void Announce(bool isStart, DateTimeOffset arrival)
    {
        Stopped = isStart ? null : arrival;
        if (isStart)
        {
            Started = arrival;
            Heard = null;
            Noticed = false;
        }
    }

    /// <summary>Starts the wait, and says whether this tick was needed for that.</summary>
    public bool Start(TickRecord tick)
    {
        var isFirst = !HasStarted;
        Started = isFirst ? tick.Time : Started;
        return isFirst;
    }

    public bool IsNewlySilent(TickRecord tick, MonitorSettings settings)
    {
        var timeout = Timeout(settings);
        return !Noticed && tick.Time - (Heard ?? Started) > timeout && tick.Time - tick.Since > timeout;
    }
}
