using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.Json;
using GofStream.Ingest;
using GofStream.Ingest.Tests;
using GofStream.Stats;
using MathNet.Numerics.Distributions;

namespace GofStream.Bench.Ingest;

/// <summary>From a message's bytes to a monitor's counts, on one core. Both sides must give the same counts.</summary>
internal static class IngestBench
{
    private const int Bins = 64;

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public static void Measure(RatioTable table)
    {
        var random = new Random(1);
        var axis = Axis.Regular(Bins, -3, 3);
        foreach (var (events, digits) in new[] { (1_000, 6), (100_000, 6), (100_000, 17) })
        {
            double Next() => double.Parse(Normal.Sample(random, 0, 1).ToString($"G{digits}", Invariant), Invariant);
            double[] Column() => [.. Enumerable.Range(0, events).Select(_ => Next())];
            var message = JsonSerializer.SerializeToUtf8Bytes(new { source = "s", events = new { x = Column(), y = Column() } });
            Compare(
                table,
                $"JSON, {events:N0} events, {digits} digits",
                message,
                new Binning { Grid = new Grid(axis, axis) },
                ("json", message),
                atLeast: 3);
        }

        var detector = new Binning { Pixels = new PixelGeometry(Bins, Bins) };
        int[] Ids(int events) => [.. Enumerable.Range(0, events).Select(_ => 1 + random.Next(Bins * Bins))];
        foreach (var events in new[] { 10_000, 1_000_000 })
        {
            var ids = Ids(events);
            Compare(
                table,
                $"ev44, {events:N0} events",
                EssMessages.Ev44("s", ids),
                detector,
                ("ev44", MemoryMarshal.AsBytes(ids.AsSpan()).ToArray()),
                atLeast: 5);
        }

        var extra = Allocated(EssMessages.Ev44("s", Ids(1_000_000)), detector) - Allocated(
            EssMessages.Ev44("s", Ids(1_000)), detector);
        table.Limit("ev44, allocated for 999,000 more events", extra, "bytes", atMost: 0);
    }

    private static void Compare(
        RatioTable table, string work, byte[] message, Binning binning, (string Kind, byte[] Bytes) baseline, double atLeast)
    {
        var binner = new MessageBinner([new Subscription("m", "s", binning)]);
        var path = Path.GetTempFileName();
        try
        {
            File.WriteAllBytes(path, baseline.Bytes);
            var numpy = NumPy.Run("ingest.py", baseline.Kind, path, Bins);
            if (!binner.Bin(message, null, default).Batches[0].Counts.Span.SequenceEqual(
                numpy.GetProperty("counts").Deserialize<long[]>()))
            {
                throw new InvalidOperationException($"{work}: the counts differ from NumPy's.");
            }

            table.Speedup(
                work, Timing.Best(() => binner.Bin(message, null, default)), numpy.GetProperty("seconds").GetDouble(), atLeast);
        }
        finally
        {
            File.Delete(path);
        }
    }

    private static long Allocated(byte[] message, Binning binning)
    {
        var binner = new MessageBinner([new Subscription("m", "s", binning)]);
        return Enumerable.Range(0, 5).Min(_ =>
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            binner.Bin(message, null, default);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        });
    }
}
