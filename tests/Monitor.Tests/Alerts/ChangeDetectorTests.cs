using GofStream.Monitor.Alerts;
using MathNet.Numerics.Distributions;

namespace GofStream.Monitor.Tests.Alerts;

public sealed class ChangeDetectorTests
{
    [Fact]
    public void Independent_windows_combine_as_Fisher_found()
    {
        // Two p-values with the product q combine to q(1 − ln q), and each longer span has 0.75/13 of the budget.
        const double Product = 0.01 * 0.002;

        var scan = EvidenceScan.Of([new(-Math.Log(0.01), 0), new(-Math.Log(0.002), 0)]);

        Assert.Equal(2, scan.Windows);
        Assert.Equal(-Math.Log10(Product * (1 - Math.Log(Product)) / (0.75 / 13)), scan.Level, 9);
    }

    [Fact]
    public void Windows_that_share_all_their_noise_count_as_one()
    {
        var scan = EvidenceScan.Of([.. Enumerable.Repeat(new WindowEvidence(-Math.Log(0.001), Shared: 1), 128)]);

        Assert.Equal((1, 2.398), (scan.Windows, Math.Round(scan.Level, 3)));
    }

    /// <summary>A one-sided linear statistic is the worst case: its windows are correlated by the full shared part.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(0.05)]
    [InlineData(0.5)]
    [InlineData(0.9)]
    [Trait("Kind", "Simulation")]
    public void The_budget_holds_for_the_statistic_that_a_reference_misleads_most(double shared)
    {
        const int References = 1_500, Windows = 100;
        var random = new SeededRandom(5);
        var fired = 0;
        for (var reference = 0; reference < References; reference++)
        {
            var (detector, offset) = (new ChangeDetector(), Normal.Sample(random, 0, Math.Sqrt(shared)));
            for (var window = 0; window < Windows; window++)
            {
                var pValue = Normal.CDF(0, 1, Normal.Sample(random, offset, Math.Sqrt(1 - shared)));
                fired += detector.Observe(pValue, shared, 1e-3) is Change.Warning or Change.Critical ? 1 : 0;
            }
        }

        Assert.InRange(fired, 1, References * Windows / 1_000);
    }

    [Fact]
    public void Slowly_growing_evidence_warns_before_it_is_critical()
    {
        Assert.Equal([Change.Warning, Change.Critical], Changes(Enumerable.Repeat(0.02, 100)).Select(each => each.Change));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(10_000)]
    public void A_gross_fault_is_critical_at_once_and_ends_three_windows_after_it_does(int length)
    {
        var changes = Changes([.. Enumerable.Repeat(1e-300, length), .. Enumerable.Repeat(0.5, 50)]);

        Assert.Equal([(1, Change.Critical), (length + 3, Change.Recovery)], changes);
    }

    [Fact]
    public void A_fault_that_comes_and_goes_does_not_flap()
    {
        var changes = Changes(Enumerable.Range(0, 200).Select(window => window % 5 == 0 ? 1e-20 : 0.5));

        Assert.Equal([Change.Critical, Change.Recovery, Change.Critical], changes.Select(each => each.Change));
    }

    private static (int Window, Change Change)[] Changes(IEnumerable<double> pValues)
    {
        var detector = new ChangeDetector();
        return [.. pValues.Select((pValue, i) => (i + 1, detector.Observe(pValue, 0, 1e-6)))
            .Where(each => each.Item2 != Change.None)];
    }
}
