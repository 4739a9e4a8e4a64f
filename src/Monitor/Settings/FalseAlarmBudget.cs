using GofStream.Stats;

namespace GofStream.Monitor;

/// <summary>How seldom good data may raise an alert: once in so many windows, or once in so much time.</summary>
public sealed record FalseAlarmBudget
{
    /// <summary>A window that covers a long time, as after a shutdown, does not get to spend all of that time's share.</summary>
    private const double LargestShareOfTime = 1e-3;

    private FalseAlarmBudget(double? windows, TimeSpan? time)
    {
        Windows = windows;
        Time = time;
    }

    public static TimeSpan DefaultTime { get; } = TimeSpan.FromDays(30);

    public double? Windows { get; }

    public TimeSpan? Time { get; }

    /// <summary>The monitor has one in this many parts of the budget.</summary>
    public double SharedBy { get; init; } = 1;

    public static FalseAlarmBudget Every(double windows) => windows is >= 10 and <= 1e15
        ? new(windows, null)
        : throw new RefusalException(
            $"a false alarm every {windows} windows is out of range; give 10 to 1e15, or a time such as 30d");

    public static FalseAlarmBudget Every(TimeSpan time) => time >= TimeSpan.FromMinutes(1)
        ? new(null, time)
        : throw new RefusalException(
            $"a false alarm every {Words.Duration(time)} is too often; give a minute or more, such as 30d");

    public override string ToString() =>
        (Time is { } time ? Words.Duration(time) : $"{Windows:N0} windows")
            + (SharedBy > 1 ? ", shared with other monitors" : "");

    /// <summary>The chance of a false alarm that one window may take.</summary>
    internal double ChanceFor(TimeSpan window) =>
        Time is { } time ? Math.Min(window / time / SharedBy, LargestShareOfTime) : 1 / (Windows!.Value * SharedBy);
}
