using GofStream.Stats.Calibration;

namespace GofStream.Stats.Tests.Calibration;

public sealed class SelectionTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    [InlineData(1000)]
    public void Every_order_statistic_equals_that_of_a_sort(int distinctValues)
    {
        var random = new SeededRandom(distinctValues);
        double[] values = [.. Enumerable.Range(0, 101).Select(_ => (double)random.Next(distinctValues))];
        double[] sorted = [.. values.OrderDescending(), double.NegativeInfinity];

        for (var k = 1; k <= values.Length; k++)
        {
            Assert.Equal((sorted[k - 1], sorted[k]), Selection.Largest(values, k, new double[values.Length]));
        }
    }
}
