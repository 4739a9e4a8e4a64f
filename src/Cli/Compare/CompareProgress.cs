namespace GofStream.Cli.Compare;

/// <summary>How far a comparison has come: a bar on a screen, and a line now and then in a log. Thread-safe.</summary>
internal sealed class CompareProgress(Terminal terminal, TimeProvider clock)
{
    private static readonly TimeSpan BetweenLines = TimeSpan.FromSeconds(5);

    private readonly ProgressBar bar = new(terminal.Error, clock);
    private readonly Lock gate = new();
    private long lastLine = clock.GetTimestamp();
    private int done;

    /// <summary>Counts one more histogram.</summary>
    public void Show(int total)
    {
        lock (gate)
        {
            done++;
            var text = $"{done:N0} of {total:N0} histograms";
            if (terminal.ErrorIsScreen)
            {
                bar.Show(text, (double)done / total);
            }
            else if (clock.GetElapsedTime(lastLine) >= BetweenLines)
            {
                terminal.Error.WriteLine($"compared {text}");
                lastLine = clock.GetTimestamp();
            }
        }
    }
}
