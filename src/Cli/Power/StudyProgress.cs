using System.Diagnostics;

namespace GofStream.Cli.Power;

/// <summary>Shows progress on standard error: one line that is redrawn on a screen, and a line for each tenth in a log.</summary>
internal sealed class StudyProgress(Terminal terminal) : IProgress<double>, IDisposable
{
    private const int BarWidth = 25;
    private const int LineWidth = 70;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock gate = new();
    private int shown;

    public void Report(double value)
    {
        var percent = (int)(100 * value);
        var step = terminal.ErrorIsScreen ? 1 : 10;
        lock (gate)
        {
            if (percent < shown + step)
            {
                return;
            }

            shown = percent - (percent % step);
            var time = value < 1
                ? $"about {Duration(clock.Elapsed * ((1 - value) / value))} left"
                : $"took {Duration(clock.Elapsed)}";
            var bar = new string('█', percent * BarWidth / 100).PadRight(BarWidth, '░');
            terminal.Error.Write(
                terminal.ErrorIsScreen
                    ? $"\r{bar} {percent,3}%, {time}".PadRight(LineWidth)
                    : $"{percent}% done, {time}{Environment.NewLine}");
        }
    }

    public void Dispose()
    {
        if (terminal.ErrorIsScreen && shown > 0)
        {
            terminal.Error.WriteLine();
        }
    }

    private static string Duration(TimeSpan time) =>
        time.TotalSeconds < 120 ? $"{time.TotalSeconds:0} s" : $"{time.TotalMinutes:0} min";
}
