namespace GofStream.Monitor.Windows;

internal static class Calendar
{
    /// <summary>Stops at the ends of the calendar, because a producer can stamp a batch with any time.</summary>
    public static DateTimeOffset Add(DateTimeOffset time, TimeSpan span) =>
        new(Math.Clamp(time.UtcTicks + span.Ticks, 0, DateTimeOffset.MaxValue.UtcTicks), TimeSpan.Zero);
}
