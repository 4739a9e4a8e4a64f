using GofStream.Contracts;
using MathNet.Numerics.Distributions;

namespace GofStream.Cli.Demo;

/// <summary>Muon pairs around the Z peak: their mass in GeV, and the direction of the leading muon.</summary>
internal static class MuonPairs
{
    private const double PerSecond = 2200;
    private const double LargestScaleError = 0.004;

    public static Batch Events(long second, Random random)
    {
        var count = Poisson.Sample(random, Beam.At(second) * PerSecond);
        var scale = 1 + (LargestScaleError * Fault.PeakDrift.Progress(second));

        double[] Column(Func<double> draw) => [.. Enumerable.Range(0, count).Select(_ => Math.Round(draw(), 3))];

        return new Batch
        {
            Source = Fault.PeakDrift.Source,
            Events = new Dictionary<string, IReadOnlyList<double>>
            {
                ["mass"] = Column(() => scale * (Cauchy.Sample(random, 91.19, 1.25) + Normal.Sample(random, 0, 1.2))),
                ["eta"] = Column(() => Beta.Sample(random, 1.8, 1.8) * 4.8 - 2.4),
                ["phi"] = Column(() => ContinuousUniform.Sample(random, -Math.PI, Math.PI)),
            },
        };
    }
}
