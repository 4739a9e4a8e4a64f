namespace GofStream.Ingest;

/// <summary>Sees whether each histogram of a series includes the one before it, apart from resets.</summary>
internal sealed class RunningTotals
{
    // In separate histograms a cell that changes is as likely to fall as to rise, so this many rises alone are a chance of 1 in 1,000.
    private const int RisesOfCells = 10;

    // After a reset the total is at most this share of the last.
    private const double ResetShare = 0.8;

    private ReadOnlyMemory<double> last;
    private long growths;
    private long resets;
    private long falls;
    private long risenCells;

    /// <summary>Windows that are long and short by turns rise and fall too, but as often the one as the other.</summary>
    public bool AreSeen => risenCells >= RisesOfCells && growths >= 2 && growths > 1.5 * resets && 20 * falls <= growths;

    public void Add(ReadOnlyMemory<double> counts)
    {
        var before = last.Span;
        var now = counts.Span;
        last = counts;
        if (before.Length != now.Length)
        {
            return;
        }

        var risen = 0;
        var hasFallen = false;
        var total = 0.0;
        var lastTotal = 0.0;
        for (var cell = 0; cell < now.Length; cell++)
        {
            risen += now[cell] > before[cell] ? 1 : 0;
            hasFallen |= now[cell] < before[cell];
            total += now[cell];
            lastTotal += before[cell];
        }

        if (!hasFallen)
        {
            growths += risen > 0 && lastTotal > 0 ? 1 : 0;
            risenCells += lastTotal > 0 ? risen : 0;
        }
        else if (total <= ResetShare * lastTotal)
        {
            resets++;
        }
        else
        {
            falls++;
        }
    }
}
