using CsCheck;
using GofStream.Monitor.Storage;
using static GofStream.Monitor.Tests.Feed;

namespace GofStream.Monitor.Tests.Log;

public sealed class LogCodecTests
{
    private static readonly DataRecord Data = new(
        Flat(1.25, 5_000_000_000) with { Run = "7", Exposure = 0.1, Cells = new[] { 3, -1 }, Points = new[] { 0.1, -1e300 } },
        new("batches", 3, 1L << 40),
        At(2));

    [Fact]
    public void A_batch_comes_back_as_it_was()
    {
        Assert.Equal(Json(Data), Json(LogCodec.Decode(LogCodec.Encode(Data))));
    }

    [Fact]
    public void Any_counts_come_back_as_they_were()
    {
        Gen.OneOf(Gen.Const(0L), Gen.Long[0, 300], Gen.Long[0, long.MaxValue]).Array
            .Sample(
                counts => PackedCounts.Unpack(PackedCounts.Pack(counts)).SequenceEqual(counts), seed: "0N0XIzNsQ0O2", threads: 1);
    }

    [Fact]
    public void A_nearly_empty_grid_takes_a_few_bytes()
    {
        var counts = new long[Grid.MaxCells];
        counts[1_000] = 1;

        Assert.InRange(PackedCounts.Pack(counts).Length, 1, 16);
    }

    [Fact]
    public void Records_of_format_1_are_read()
    {
        var records = File.ReadLines(Repository.PathOf("tests/Monitor.Tests/Data/log-1.base64"))
            .Select(line => LogCodec.Decode(Convert.FromBase64String(line))).ToArray();

        Assert.Equal(4, records.DistinctBy(record => record.GetType()).Count());
        Assert.Equal((24, 0), (((DataRecord)records[0]).Batch.Counts.Length, ((DataRecord)records[0]).Batch.Counts.Span[17]));
        Assert.Equal([3, -1], ((DataRecord)records[^2]).Batch.Cells.ToArray());
        Assert.Equal(At(1e6), Assert.IsType<Silence>(((CommandRecord)records[^3]).Command).Until);
    }

    [Fact]
    public void A_damaged_record_is_refused_or_harmless()
    {
        var random = new SeededRandom(1);
        var valid = LogCodec.Encode(Data with { Batch = Data.Batch with { Cells = default, Points = default } });
        var refused = 0;
        for (var trial = 0; trial < 3_000; trial++)
        {
            var bytes = valid[..(trial % 10 == 0 ? random.Next(1, valid.Length) : valid.Length)];
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            try
            {
                new MonitorMachine(Usual with { Window = new WindowRule.ByRun() })
                    .Apply(LogCodec.Decode(bytes), TestContext.Current.CancellationToken);
            }
            catch (Exception error) when (error is InvalidDataException or UnknownVersionException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, 1_000, 2_999);
    }
}
