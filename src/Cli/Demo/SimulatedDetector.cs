using GofStream.Contracts;
using GofStream.Stats;

namespace GofStream.Cli.Demo;

/// <summary>The detector that <c>samples/demo.yaml</c> watches. Each second gives one batch for each source.</summary>
internal static class SimulatedDetector
{
    private const int CalorimeterModules = 4;

    /// <summary>The batches of one second since the start. The same arguments give the same batches.</summary>
    public static IReadOnlyList<Batch> BatchesOf(long second, DateTimeOffset time, long seed)
    {
        var random = new SeededRandom(seed, second);
        Batch[] batches =
        [
            .. Enumerable.Range(1, CalorimeterModules).Select(n => Calorimeter.Occupancy($"calo/barrel-{n}", second, random)),
            CharmDecays.Events(second, random),
            MuonPairs.Events(second, random),
        ];

        // With the luminosity as its exposure, neither the beam's decay nor a batch that is sent late reads as a change of rate.
        return [.. batches.Select(batch => batch with { Time = time, Run = "1", Exposure = Beam.At(second) })];
    }
}
