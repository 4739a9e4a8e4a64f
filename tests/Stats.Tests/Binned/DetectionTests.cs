namespace GofStream.Stats.Tests.Binned;

/// <summary>The quick form of the benchmark <c>detection</c>, which also finds the best method for each fault.</summary>
[Trait("Kind", "Simulation")]
public sealed class DetectionTests
{
    [Theory]
    [InlineData(0, "Scan")]
    [InlineData(1, "Scan")]
    [InlineData(2, "Scan")]
    [InlineData(3, "AD")]
    [InlineData(4, "Smooth")]
    public void The_default_test_has_two_thirds_of_the_power_of_the_best_method(int fault, string best)
    {
        double Power(string[]? methods) => MapFault.Power(Enumerable.Range(0, 40).Select(run =>
            MapFault.All[fault].Test(twoSample: false, new() { Methods = methods, MaxReplicates = 99, Seed = run })))[MapFault.Combined];

        var bestPower = Power([best]);

        Assert.InRange(bestPower, 0.6, 0.95);
        Assert.InRange(Power(null), bestPower * 2 / 3, 1);
    }
}
