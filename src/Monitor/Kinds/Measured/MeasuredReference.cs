using GofStream.Monitor.Storage;
using GofStream.Stats;
using GofStream.Stats.Kernels;
using GofStream.Stats.Measured;

namespace GofStream.Monitor.Kinds;

/// <summary>Good data of an efficiency, a profile or a weighted histogram.</summary>
internal sealed class MeasuredReference(MeasuredHistogram sample, string description) : Reference(description, FingerprintOf(sample))
{
    public MeasuredHistogram Sample { get; } = sample.Entries.Total > 0 ? sample : throw new RefusalException("the reference is empty");

    public override Grid Grid => Sample.Grid;

    internal override long? Entries => Sample.Entries.Total;

    public override TestResult Test(WindowData data, TestOptions options) => MeasuredTest.Run(MeasuredData.Of(data), Sample, options);

    public override ComparedMaps Compare(WindowData data, TestOptions options)
    {
        var (expected, pulls) = MeasuredTest.Compare(MeasuredData.Of(data), Sample, options);
        return ComparedMaps.Of(data, expected, pulls);
    }

    internal override TestResult Scan(WindowData data, TestOptions options) =>
        MeasuredTest.Scan(MeasuredData.Of(data), Sample, options, minEffect: 0);

    internal override double SharedNoise(WindowData data, TestResult result, TestOptions options) =>
        MeasuredTest.NoiseOfReference(MeasuredData.Of(data), Sample);

    internal override double[] Weights(WindowData data, IReadOnlyList<CellBlock> mask) => Sample.Entries.Counts.ToDoubles();

    private static string FingerprintOf(MeasuredHistogram sample) =>
        sample.Sums.Values.Aggregate(Digest.Of(sample.Quantity).With(sample.Entries.Counts), (digest, sums) => digest.With<double>(sums))
            .ToString();
}
