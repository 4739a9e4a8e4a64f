namespace GofStream.Stats.Unbinned;

/// <summary>The 5×5 bins of the chi-square tests ES and EP, indexed <c>ix * 5 + iy</c>.</summary>
internal static class JoinedBins
{
    public const int Side = 5;
    public const int Cells = Side * Side;

    private const double LeastEntries = 5;
    private const double Grain = 1 << 24;

    /// <summary>The inner edges, from the place of each on a scale of 0 to 1.</summary>
    public static double[] Edges(Func<double, double> at) => [.. Enumerable.Range(1, Side - 1).Select(i => at((double)i / Side))];

    public static double[] EqualEdges(double[] values)
    {
        var min = values.Min();
        var max = values.Max();
        return Edges(share => double.Lerp(min, max, share));
    }

    /// <summary>Bins include their upper edge, as a distribution function does, and the outer ones are open.</summary>
    public static int CellOf(double[] xEdges, double[] yEdges, double x, double y)
    {
        var cell = 0;
        for (var i = 0; i < Side - 1; i++)
        {
            cell += (x > xEdges[i] ? Side : 0) + (y > yEdges[i] ? 1 : 0);
        }

        return cell;
    }

    /// <summary>
    /// Joins the emptiest group to its emptiest neighbour until each has 5 entries, and returns each cell's group, named by one
    /// of its cells.
    /// </summary>
    public static int[] Join(double[] entries)
    {
        int[] groups = [.. Enumerable.Range(0, Cells)];

        // Rounding lets cells that are equal by symmetry tie, so that their order decides on every machine.
        var totals = Array.ConvertAll(entries, value => Math.Round(value * Grain) / Grain);
        for (var left = Cells; left > 1; left--)
        {
            var emptiest = Array.IndexOf(totals, totals.Min());
            if (!(totals[emptiest] < LeastEntries - (Cells / Grain)))
            {
                break;
            }

            var partner = EmptiestNeighbour(emptiest, groups, totals);
            totals[partner] = totals[partner] + totals[emptiest];
            totals[emptiest] = double.PositiveInfinity;
            groups.AsSpan().Replace(emptiest, partner);
        }

        return groups;
    }

    private static int EmptiestNeighbour(int group, int[] groups, double[] totals)
    {
        var best = -1;
        void Consider(int first, int second)
        {
            var other = first == group ? second : second == group ? first : group;
            best = other != group && (best < 0 || totals[other] < totals[best]) ? other : best;
        }

        for (var cell = 0; cell < Cells; cell++)
        {
            Consider(groups[cell], groups[cell % Side < Side - 1 ? cell + 1 : cell]);
            Consider(groups[cell], groups[cell + Side < Cells ? cell + Side : cell]);
        }

        return best;
    }
}
