using System.Buffers.Binary;
using System.IO.Hashing;
using GofStream.Support;
using K4os.Compression.LZ4;

namespace GofStream.Ingest.Tests;

public sealed class RootFileTests
{
    private static readonly double[] Many = [.. Enumerable.Range(0, 500).Select(i => (double)(i % 7))];

    [Fact]
    public void Members_are_found_where_the_file_describes_them()
    {
        var histogram = new InMemory(BinarySamples.Root()).Data("ecal/counts");

        Assert.Equal([2, 3], histogram.Values.ToArray());
        Assert.Equal(["a", "b"], histogram.Grid.X.Labels!);
        Assert.Equal((5, 10), (histogram.Outside, histogram.Entries));
    }

    [Fact]
    public void In_two_dimensions_x_runs_fastest()
    {
        double[] cells = [0, 0, 0, 0, 0, 1, 2, 0, 0, 3, 4, 0, 0, 0, 0, 0];
        var file = new InMemory(RootWriter.Of(("map", RootValue.Histogram("map", RootValue.Axis(2), RootValue.Axis(2), cells))));

        Assert.Equal([1, 3, 2, 4], file.Data().Values.ToArray());
    }

    [Theory]
    [InlineData("ZL")]
    [InlineData("CS")]
    [InlineData("L4")]
    [InlineData("ZS")]
    public void A_record_is_unpacked_from_several_blocks(string algorithm)
    {
        var bytes = RootWriter.Of(
            writer => writer.Add("h", RootValue.Histogram("h", Many)),
            record => [.. record.Chunk(3000).SelectMany(block => RootWriter.Block(algorithm, Pack(algorithm, block), block.Length))]);

        Assert.InRange(bytes.Length, 0, sizeof(double) * Many.Length);
        Assert.Equal(Many, new InMemory(bytes).Data().Values.ToArray());
    }

    [Fact]
    public void The_highest_cycle_is_read_unless_another_is_named()
    {
        var file = new InMemory(RootWriter.Of(writer =>
        {
            writer.Add("h", RootValue.Histogram("h", 1), cycle: 1);
            writer.Add("h", RootValue.Histogram("h", 2), cycle: 2);
        }));

        Assert.Equal([2, 2, 1], new[] { null, "h;2", "h;1" }.Select(name => file.Data(name).Values.Span[0]));
        Assert.Equal([1, 2], Assert.Single(file.Contents()).Cycles!);
    }

    [Fact]
    public void Profiles_and_efficiencies_keep_their_sums_and_are_no_counts()
    {
        var file = new InMemory(RootWriter.Of(
            ("p", RootValue.Profile("p", [2, 3], [6, 3], [20, 5])), ("e", RootValue.Efficiency("e", [10, 20], [9, 1]))));

        Assert.Equal([2, 3], file.Data("p").Values.ToArray());
        Assert.Equal([20, 5], file.Data("p").Measurements!.SumsOfSquares.ToArray());
        Assert.Equal([9, 1], file.Data("e").Measurements!.Sums.ToArray());
        Assert.Contains("an efficiency", file.Refusal(_ => file.Data("e").ToHistogram()));
        Assert.Contains("a profile", file.Refusal(_ => file.Data("p").ToModel()));
    }

    [Fact]
    public void What_is_not_read_is_listed_and_hinders_nothing()
    {
        var shared = RootValue.Histogram("h", 7);
        var cube = new RootValue("TH3F", ("BASE", new RootValue("TH3", ("BASE", RootValue.Named("cube")))));
        var canvas = BinarySamples.Canvas(new RootValue("TFrame", ("fX", 1)), cube, shared, shared);

        var contents = new InMemory(RootWriter.Of(("staff", new RootValue("ROOT::RNTuple")), ("c", canvas))).Contents();

        Assert.Equal(["staff", "c/cube", "c/h", "c/h#2"], contents.Select(content => content.Name));
        Assert.Contains("RNTuple", contents[0].Refusal);
        Assert.Contains("more than two axes", contents[1].Refusal);
        Assert.Equal([7], contents[3].Sum!.Values.ToArray());
    }

    [Fact]
    public void Records_may_lie_beyond_4_GB()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The file would not be sparse.");
        using var folder = new ScratchFolder();
        var path = folder.PathOf("large.root");
        using (var stream = File.Create(path))
        {
            var writer = new RootWriter(stream, firstRecord: 5L << 30);
            writer.Add("a/h", RootValue.Histogram("h", 1, 2));
            writer.Add("t", BinarySamples.Tree(1, writer.Branch("x", [[RootWriter.Bytes(4)]], BinarySamples.Leaf("TLeafI", "x"))));
            writer.Close();
        }

        Assert.Equal([1, 2], DataFiles.ReadHistogram($"{path}:a/h").Counts.ToArray());
        Assert.Equal([4], DataFiles.ReadPoints($"{path}:t", ["x"]));
    }

    [Theory]
    [InlineData(2_000_000_000, "above the limit")]
    [InlineData(100_000_000, "do not add up")]
    public void A_claimed_length_takes_no_memory(int length, string words)
    {
        const int ObjectLengthOfFirstKey = 148;
        var bytes = RootWriter.Of(writer => writer.Add("h", RootValue.Histogram("h", Many)), RootWriter.Zlib);
        BinaryPrimitives.WriteInt32BigEndian(bytes.AsSpan(ObjectLengthOfFirstKey), length);
        var before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Contains(words, new InMemory(bytes).Refusal(file => file.Data()));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 5_000_000);
    }

    private static byte[] Pack(string algorithm, byte[] block)
    {
        if (algorithm == "L4")
        {
            var packed = new byte[LZ4Codec.MaximumOutputSize(block.Length)];
            packed = packed[..LZ4Codec.Encode(block, packed)];
            return [.. XxHash64.Hash(packed), .. packed];
        }

        using var zstd = new ZstdSharp.Compressor();
        return algorithm switch
        {
            "ZS" => zstd.Wrap(block).ToArray(),
            "ZL" => RootWriter.Zlib(block)[9..],
            _ => RootWriter.Zlib(block)[11..^4], // zlib without its header and checksum
        };
    }
}
