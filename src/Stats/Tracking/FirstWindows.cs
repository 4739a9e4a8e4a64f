namespace GofStream.Stats.Tracking;

/// <summary>The windows that a tracker keeps until it has enough to learn from.</summary>
internal sealed class FirstWindows(int cells)
{
    private readonly List<double[]> windows = [];

    /// <summary>1 for a cell that was masked in any of them.</summary>
    private readonly byte[] masked = new byte[cells];

    public int Count => windows.Count;

    public IReadOnlyList<double[]> Windows => windows;

    public bool[] Live => Array.ConvertAll(masked, flag => flag == 0);

    /// <summary>Keeps a window if it has entries outside the mask.</summary>
    public void Add(double[] observed, bool[] unmasked)
    {
        if (observed.SumOver(unmasked) == 0)
        {
            return;
        }

        for (var cell = 0; cell < cells; cell++)
        {
            masked[cell] |= (byte)(unmasked[cell] ? 0 : 1);
        }

        // A new mask may leave earlier windows empty, and masks that move may leave no cell at all.
        var live = Live;
        windows.Add(observed);
        windows.RemoveAll(window => window.SumOver(live) == 0);
        if (windows.Count == 0)
        {
            Clear();
        }
    }

    public void Clear()
    {
        windows.Clear();
        Array.Clear(masked);
    }

    public void Keep(StateArchive archive)
    {
        archive.Keep(masked);
        archive.Keep(windows, () => new double[cells], window => Array.ConvertAll(window, count => (double)archive.Keep((long)count)));
    }
}
