namespace GofStream.Stats.Measured;

/// <summary>
/// The windows that a <see cref="MeasuredTracker"/> has accepted: the latest one by one, and those before them in two sums, the older
/// of which is dropped whenever the newer is full. So the state does not grow with the memory, and all sums stay exact.
/// </summary>
internal sealed class AcceptedPast(int memory)
{
    private const int MostRecent = 20;

    private MeasuredHistogram? all;

    /// <summary>The oldest first.</summary>
    public List<MeasuredHistogram> Recent { get; } = [];

    /// <summary>None, the newer sum, or the older and the newer.</summary>
    public List<MeasuredHistogram> Sums { get; } = [];

    public int WindowsInNewerSum { get; set; }

    public MeasuredHistogram All => all ??= MeasuredHistogram.Pool([.. Sums, .. Recent]);

    public void Add(MeasuredHistogram window)
    {
        all = null;
        Recent.Add(window);
        if (Recent.Count <= MostRecent)
        {
            return;
        }

        var room = 2 * Math.Max(memory - MostRecent, 0) / 3;
        if (Sums.Count > 0 && WindowsInNewerSum < room && Sums[^1].Entries.Total < Histogram.MaxEntries / 8)
        {
            Sums[^1] = MeasuredHistogram.Pool([Sums[^1], Recent[0]]);
            WindowsInNewerSum++;
        }
        else
        {
            Sums.Add(Recent[0]);
            Sums.RemoveRange(0, Math.Max(Sums.Count - 2, 0));
            WindowsInNewerSum = 1;
        }

        Recent.RemoveAt(0);
    }

    public void Forget(int latest)
    {
        all = null;
        Recent.RemoveRange(Recent.Count - latest, latest);
    }

    public void Clear()
    {
        all = null;
        Recent.Clear();
        Sums.Clear();
    }
}
