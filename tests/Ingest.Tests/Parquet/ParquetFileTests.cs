using Parquet;

namespace GofStream.Ingest.Tests;

public sealed class ParquetFileTests
{
    [Theory]
    [InlineData(CompressionMethod.None)]
    [InlineData(CompressionMethod.Snappy)]
    [InlineData(CompressionMethod.Gzip)]
    [InlineData(CompressionMethod.Brotli)]
    [InlineData(CompressionMethod.Zstd)]
    [InlineData(CompressionMethod.Lz4Raw)]
    public void Lists_and_nulls_are_read_across_row_groups(CompressionMethod compression)
    {
        var file = new InMemory(BinarySamples.Parquet(compression));

        Assert.Equal([1, 1.5, 2, 1.5, 3, 4], file.Points("Hits", "Energy"));
        Assert.Equal(1, file.Contents()[0].Columns.Single(column => column.Name == "Energy").Missing);
    }

    [Fact]
    public void A_table_of_cells_is_a_histogram_as_it_is_in_text()
    {
        var file = new InMemory(BinarySamples.Parquet<Cell>([new() { X = 0.5, Counts = 7 }, new() { X = 1.5, Counts = 9 }]));

        Assert.Equal([7, 9], file.Histogram().Counts.ToArray());
    }

    // The second example of delta encoding in Encodings.md of parquet-format, with a block of eight in one part.
    [Fact]
    public void Differences_are_summed() => Assert.Equal(
        [7, 5, 3, 1, 2, 3, 4, 5], PackedIntegers.ReadDeltas(
            new ParquetBuffer(new byte[] { 8, 1, 8, 14, 3, 2, 0b1100_0000, 0b0011_1111 }), 8));

    private sealed class Cell
    {
        public double X { get; set; }

        public long Counts { get; set; }
    }
}
