namespace GofStream.Stats.Tracking;

/// <summary>Cells that were masked while the tracker learnt. Once unmasked, they are learnt for a while before they are judged.</summary>
internal sealed class NewCells(int cells)
{
    private readonly byte[] windowsNeeded = new byte[cells];

    public void Start(bool[] learnt)
    {
        for (var cell = 0; cell < cells; cell++)
        {
            windowsNeeded[cell] = (byte)(learnt[cell] ? 0 : Tracker.WindowsToLearn);
        }
    }

    public void Know(bool[] learnt)
    {
        for (var cell = 0; cell < cells; cell++)
        {
            windowsNeeded[cell] = learnt[cell] ? (byte)0 : windowsNeeded[cell];
        }
    }

    /// <summary>Forgets a cell's past, and learns it anew.</summary>
    public void Relearn(int cell) => windowsNeeded[cell] = Tracker.WindowsToLearn;

    public bool[] Known(bool[] unmasked)
    {
        bool[] known = [.. unmasked];
        for (var cell = FirstNew(); cell < cells; cell++)
        {
            known[cell] &= windowsNeeded[cell] == 0;
        }

        return known;
    }

    /// <summary>Whether a mask has left only new cells with entries, and nothing known against which they could be learnt.</summary>
    public bool HoldAll(double[] observed, bool[] unmasked, ShapeModel shape) =>
        !Known(unmasked).Where((isKnown, cell) => isKnown && (shape.Mean[cell] > 0 || observed[cell] > 0)).Any()
        && observed.SumOver(unmasked) > 0;

    public void Learn(LearntState state, Anchor anchor, Forecast forecast, bool[] unmasked)
    {
        var mean = state.Shape.Mean;
        for (var cell = FirstNew(); cell < cells; cell++)
        {
            if (unmasked[cell] && windowsNeeded[cell] > 0)
            {
                var windows = Tracker.WindowsToLearn - --windowsNeeded[cell];
                mean[cell] += (float)(((forecast.Observed[cell] / forecast.Scale) - mean[cell]) / windows);
                state.Shape.Usual[cell] = mean[cell];
                anchor.SetCell(cell, mean[cell]);
                foreach (var sums in state.Recent)
                {
                    sums.Assume(cell, mean[cell]);
                }
            }
        }
    }

    public void Keep(StateArchive archive) => archive.Keep(windowsNeeded);

    private int FirstNew() => windowsNeeded.AsSpan().IndexOfAnyExcept((byte)0) is >= 0 and var first ? first : cells;
}
