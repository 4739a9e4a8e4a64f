using GofStream.Stats.Binned;

namespace GofStream.Stats.Tests.Binned;

public sealed class QuickPullTests
{
    [Theory]
    [InlineData(double.PositiveInfinity, 0)]
    [InlineData(2.1e6, 0)]
    [InlineData(2e5, 0)]
    [InlineData(1.5e5, 0)]
    [InlineData(2.1e6, 20)]
    public void A_quick_pull_is_the_exact_one_to_within_two_hundredths(double pooled, double extraVariance)
    {
        var margins = new Margins(1e5, pooled);
        var gaps = from mean in new[] { 4, 10, 20, 50, 300 }
                   from count in Enumerable.Range(0, 400)
                   let share = mean / 1e5
                   let quick = QuickPulls.Of(margins, [count], [share])[0]
                   where !double.IsNaN(quick)
                   select Math.Abs(margins.Widen(quick, count, share, extraVariance) - margins.Pull(count, share, extraVariance));

        Assert.InRange(gaps.Max(), 0, 0.02);
        Assert.InRange(gaps.Count(), 300, 2_000);
    }
}
