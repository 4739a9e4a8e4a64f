using System.Text.Json;
using GofStream.Contracts;
using GofStream.Service.Board;
using static GofStream.Page.Tests.Samples;

namespace GofStream.Page.Tests.Board;

public sealed class ViewCodecTests
{
    [Fact]
    public void A_view_comes_back_as_it_was_written()
    {
        var status = Status("ecal/η", firing: Firing("ecal/η", 0));
        var maps = Maps("ecal/η", 0) with { StepX = 2, Observed = [0, 1, 1L << 53], Expected = null, Pulls = null };

        var view = ViewCodec.Decode(ViewCodec.Encode(status, maps));

        Assert.Equal(JsonSerializer.Serialize(status), JsonSerializer.Serialize(view.Status));
        Assert.Equal(JsonSerializer.Serialize(maps), JsonSerializer.Serialize(view.Maps!.Unpack()));
        Assert.Null(ViewCodec.Decode(ViewCodec.Encode(status, null)).Maps);
    }

    [Fact]
    public void Expectations_and_pulls_of_any_size_come_back_exactly()
    {
        float[] expected = [0, 0.00123f, 0.9f, 24.41f, 123_456.7f, 3.3e9f, 1e-30f, float.Pi];
        var maps = Maps("a", 0) with { Expected = expected, Pulls = [0, -0.337f, 4.999f, -1234.56f, 1e12f, 2] };

        var back = ViewCodec.Decode(ViewCodec.Encode(Status("a"), maps)).Maps!.Unpack();

        Assert.Equal(expected, back.Expected);
        Assert.Equal(maps.Pulls, back.Pulls);
    }

    // The file was written by release 0.1.0 from Samples.Status and Samples.Maps with 8 bins. Never write it again.
    [Fact]
    public void A_view_of_format_1_can_be_read()
    {
        var (status, packed) = ViewCodec.Decode(File.ReadAllBytes(Repository.PathOf("tests/Page.Tests/Data/view-1.bin")));
        var maps = packed!.Unpack();

        Assert.Equal(("ecal/eb03", MonitorHealth.Critical), (status.Name, status.Health));
        Assert.Equal([5, 7], status.Alerts[0].Alert.Regions![0].X);
        Assert.Equal((5800, 100f, -10f), (maps.Observed.Sum(), maps.Expected![0], maps.Pulls![(5 * 8) + 1]));
    }

    [Fact]
    public void A_later_format_is_refused_by_name()
    {
        var bytes = ViewCodec.Encode(Status("a"), null);
        bytes[0] = 3;

        Assert.Contains("format version 3", Assert.Throws<InvalidDataException>(() => ViewCodec.Decode(bytes)).Message);
    }

    [Fact]
    public void A_status_that_is_cut_short_is_refused()
    {
        var bytes = ViewCodec.Encode(Status("a"), null);

        Assert.All(Enumerable.Range(0, bytes.Length), length =>
            Assert.Throws<InvalidDataException>(() => ViewCodec.Decode(bytes[..length])));
    }
}
