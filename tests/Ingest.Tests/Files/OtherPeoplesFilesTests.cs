using GofStream.Stats;

namespace GofStream.Ingest.Tests;

/// <summary>Files that other programs wrote. The expected values come with the data set, or can be read off the JSON.</summary>
public sealed class OtherPeoplesFilesTests
{
    [Theory]
    [InlineData("ev42.bin", "grace", 1_629, 215_987_822, null)]
    [InlineData("example_ev42_fb.dat", "NeXus-Streamer", 794, 33_798_488, 23_935_176_808)]
    [InlineData("example_ev44_fb.dat", "grace", 1_577, 203_335_936, null)]
    public void Ess_events_give_their_source_and_sums(string name, string source, int events, long ids, long? times)
    {
        var message = File.ReadAllBytes(ExternalData.PathOf($"ess/{name}"));
        double[] Column(string column) =>
            Bins.Of(message, new Binning { Builder = PointBatches.Builder, Columns = [column] }, source).Taken().Points.ToArray();
        Assert.Equal((events, ids), (Column("pixel_id").Length, Column("pixel_id").Sum()));
        Assert.True(times is null || Column("time_of_flight").Sum() == times);
    }

    [Theory]
    [InlineData("ess/hs01.bin", 64, 200, 2_800_000, 1_030)]
    [InlineData("ess/example_hs00_fb.dat", 50, 1, 0, 0)]
    [InlineData("root-json/jsroot_preload_th2f.json", 40, 40, 19_996, null)]
    public void Histograms_give_their_shape_and_sum(string name, int nx, int ny, long total, int? largest)
    {
        var histogram = Read(name);
        Assert.Equal((nx, ny, total), (histogram.Grid.Nx, histogram.Grid.Ny, histogram.Total));
        Assert.True(largest is null ? histogram.Outside == 4 : histogram.Counts.ToArray().Max() == largest);
    }

    [Theory]
    [InlineData("uhi/valid/2d.json", 6, 4, 5, 6, 7, 8, 9, 10, 11, 12)]
    [InlineData("uhi/valid/reg.json:one", 6, 2, 3, 4)]
    [InlineData("uhi/valid/reg.json:two", 8, 2, 3, 4, 5, 6)]
    [InlineData("uhi/valid/sparse.json", 0, 3, 5, 0)]
    [InlineData("uhi/valid/empty_storage.json:empty_int", null, 0, 0, 0, 0, 0)]
    [InlineData("uhi/valid/empty_storage.json:empty_double", 0, 0, 0, 0, 0, 0)]
    [InlineData("uhi/valid/empty_storage.json:empty_weighted", null, 0, 0, 0, 0)]
    [InlineData("root-json/gohep_h2d_golden.json", 2, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0)]
    public void Small_histograms_give_their_cells(string name, int? outside, params int[] counts)
    {
        var histogram = Read(name);
        Assert.Equal(counts.Select(count => (long)count), histogram.Counts.ToArray());
        Assert.Equal(outside, histogram.Outside);
    }

    [Theory]
    [InlineData("ess/f144.bin", "f144 message holds no counts")]
    [InlineData("uhi/valid/reg.json", "it holds one, two")]
    [InlineData("uhi/valid/mean.json:mean", "not counts")]
    [InlineData("uhi/valid/mean.json:weighted_mean", "not counts")]
    [InlineData("uhi/valid/empty_storage.json:empty_mean", "not counts")]
    [InlineData("uhi/valid/empty_storage.json:empty_weighted_mean", "not counts")]
    [InlineData("uhi/valid/noaxes.json", "0 axes")]
    [InlineData("uhi/invalid/metadata_nested.json", "not valid UHI: metadata 'one'")]
    [InlineData("uhi/invalid/missing_axis.json", "has no 'axes'")]
    [InlineData("uhi/invalid/missing_storage.json", "has no 'storage'")]
    public void What_is_invalid_or_holds_no_counts_is_refused(string name, string words) =>
        Assert.Contains(words, Assert.Throws<InputException>(() => Read(name)).Message);

    [Fact]
    public void Calorimeter_maps_have_their_faults_the_right_way_round()
    {
        var map = Read("cms-ecal/eb03.json");
        Assert.Equal((308, 0, 0), (map[60, 12], map[55, 10], map[59, 14]));
    }

    private static Histogram Read(string name) =>
        DataFiles.ReadHistogram(ExternalData.PathOf(name.Split(':')[0]) + name[name.Split(':')[0].Length..]);
}
