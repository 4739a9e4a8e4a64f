namespace GofStream.Stats.Binned;

/// <summary>Tests on which sides the entries off the axes lie, given how many they are.</summary>
internal static class FlowSides
{
    private const string Method = "Sides";

    private static readonly string[] Names = ["below the x axis", "above the x axis", "below the y axis", "above the y axis"];

    /// <summary>The result with this test joined, where both sides know their flow and it is on more sides than one.</summary>
    public static TestResult Join(TestResult result, FlowCounts? data, OffAxes reference, ShareTest test)
    {
        if (data is not { Total: > 0 } flow || reference is not { Flow: { Total: > 0 } weights, Outside: { } outside })
        {
            return result;
        }

        var counts = flow.ToArray();
        var others = Array.ConvertAll(weights.ToArray(), weight => reference.Counted(weight / weights.Total * outside));
        others = test.IsTwoSample ? Array.ConvertAll(others, Math.Round) : others;
        var sides = Enumerable.Range(0, counts.Length).Where(side => counts[side] + others[side] > 0).ToList();
        if (sides.Count < 2 || others.Sum() == 0)
        {
            return result;
        }

        // Of two sides, the test of one is that of the other.
        double Expected(int side) => flow.Total * others[side] / others.Sum();
        double PValueOf(int side) => test.PValue(counts[side], flow.Total, others[side], others.Sum());
        var pValue = Math.Min(1, sides.Min(PValueOf) * (sides.Count == 2 ? 1 : sides.Count));
        var worst = sides.MaxBy(side => (counts[side] - Expected(side)) / Math.Sqrt(Expected(side) + 1));
        return FurtherTests.Join(
            result,
            new MethodResult(Method, counts[worst], pValue),
            FormattableString.Invariant($"{counts[worst]:0} of the {flow.Total:0} entries off the axes are {Names[worst]}, ")
            + FormattableString.Invariant($"where {Expected(worst):0.#} were expected."));
    }
}
