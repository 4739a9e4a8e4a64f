namespace GofStream.Cli;

/// <summary>One line that shows how much of a file has been read. A file that is read quickly shows nothing.</summary>
internal sealed class ProgressBar(TextWriter screen, TimeProvider clock)
{
    private const int Width = 30;
    private const string EraseLine = "\r\e[K";

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(250);

    private long? lastDrawn;
    private int frame;
    private bool isShown;

    /// <param name="name">The file.</param>
    /// <param name="share">Null where the length is unknown, and 1 at the end.</param>
    public void Show(string name, double? share)
    {
        if (share >= 1)
        {
            Clear();
            lastDrawn = null;
        }
        else if (clock.GetElapsedTime(lastDrawn ??= clock.GetTimestamp()) >= Pause)
        {
            var filled = (int)(Width * (share ?? 0));
            var bar = share is null
                ? $"{"|/-\\"[frame++ % 4]}"
                : $"{new string('█', filled)}{new string('░', Width - filled)} {Math.Floor(share.Value * 100),2}%";

            // The cursor goes back to the start, so that a result on the same screen overwrites the bar.
            screen.Write($"{EraseLine}{bar} {(name.Length > 40 ? "…" + name[^39..] : name)}\r");
            lastDrawn = clock.GetTimestamp();
            isShown = true;
        }
    }

    public void Clear()
    {
        screen.Write(isShown ? EraseLine : "");
        isShown = false;
    }
}
