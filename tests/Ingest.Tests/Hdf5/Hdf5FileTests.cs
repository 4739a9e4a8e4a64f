using System.Text;
using PureHDF;

namespace GofStream.Ingest.Tests;

public sealed class Hdf5FileTests
{
    [Fact]
    public void An_array_takes_the_edges_beside_it()
    {
        var file =
            Open(new H5File { ["map"] = new H5Group { ["counts"] = new[,] { { 1, 2 }, { 3, 4 } }, ["xedges"] = new[] { 0, 1, 5.0 } } });

        Assert.Equal([1, 2, 3, 4], file.Data().Values.ToArray());
        Assert.Equal([0, 1, 5], file.Data().Grid.X.Edges.ToArray());
    }

    [Fact]
    public void Equally_long_arrays_are_events_and_are_read_across_chunks()
    {
        double[] xs = [.. Enumerable.Range(0, 70_000).Select(i => (double)i)];
        var file = Open(new H5File { ["x"] = new H5Dataset(xs, chunks: [999]), ["y"] = new short[xs.Length] });

        Assert.Equal(xs, file.Points("x"));
    }

    [Fact]
    public void An_NXdata_group_has_axes_from_edges_or_from_points()
    {
        var plot = new H5Group
        {
            ["counts"] = new[,] { { 1, 2 }, { 3, 4 } },
            ["angle"] = new[] { 10f, 20f },
            ["time"] = new[] { 0, 1, 3.0 },
            Attributes = new() { ["NX_class"] = "NXdata", ["signal"] = "counts", ["axes"] = new[] { "angle", "time" } },
        };

        var grid = Open(new H5File { ["data"] = plot, ["distance"] = new[] { 1.5 } }).Data().Grid;

        Assert.Equal([5, 15, 25], grid.X.Edges.ToArray());
        Assert.Equal([0, 1, 3], grid.Y!.Edges.ToArray());
    }

    [Fact]
    public void NeXus_events_have_the_columns_and_times_of_ev44()
    {
        var events = new H5Group
        {
            ["event_id"] = new uint[] { 4, 5, 6 },
            ["event_time_offset"] = new H5Dataset(new[] { 1f, 2f, 3f }) { Attributes = new() { ["units"] = "us" } },
            ["event_index"] = new long[] { 0, 2, 2 },
            ["event_time_zero"] = new H5Dataset(new[] { 0.0, 1, 2 }) { Attributes = new() { ["offset"] = "2026-01-01T00:00:00Z" } },
            Attributes = new() { ["NX_class"] = "NXevent_data" },
        };
        var file = Open(new H5File { ["events"] = events });

        Assert.Equal([4, 1000, 5, 2000, 6, 3000], file.Points("pixel_id", "tof"));
        Assert.Matches("T00:00:02.*\"event_id\":\\[6]", Encoding.UTF8.GetString(file.Messages()[1].Value.Span));
    }

    [Fact]
    public void A_link_is_followed_neither_in_a_circle_nor_to_another_file()
    {
        // Samples/Hdf5/make.py writes it, because the library cannot write links.
        var file = new InMemory(File.ReadAllBytes(Support.Repository.PathOf("tests/Ingest.Tests/Samples/Hdf5/links.h5")));

        var contents = file.Contents().ToDictionary(content => content.Name!);

        Assert.Equal(["/group/big-endian", "/lzf", "/stored-elsewhere"], contents.Keys.Order());
        Assert.Equal([1, 2, 3], contents["/group/big-endian"].Sum!.Values.ToArray());
        Assert.Equal(Enumerable.Range(0, 200).Select(i => (double)(i % 3)), contents["/lzf"].Sum!.Values.ToArray());
        Assert.Contains("another file", contents["/stored-elsewhere"].Refusal);
    }

    [Fact]
    public void A_cut_file_is_refused() => Assert.Contains(
        "cut short", new InMemory(BinarySamples.Hdf5(new H5File { ["counts"] = new int[100] })[..^8]).Refusal(file => file.Data()));

    private static InMemory Open(H5File file) => new(BinarySamples.Hdf5(file));
}
