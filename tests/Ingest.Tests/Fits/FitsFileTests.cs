using GofStream.Stats;

namespace GofStream.Ingest.Tests;

public sealed class FitsFileTests
{
    private readonly InMemory file = new(BinarySamples.Fits());

    [Fact]
    public void An_image_has_NAXIS1_as_x_and_its_blanks_masked()
    {
        var image = file.Data("PRIMARY");

        Assert.Equal([1, 4, 2, 0, 3, 32768], image.Values.ToArray());
        Assert.Equal([new CellBlock(1, 1, 1, 1)], image.Masked);
    }

    [Fact]
    public void The_events_are_read_where_nothing_is_named() => Assert.Equal([5, 15], file.Points("pha"));

    [Fact]
    public void An_extension_is_picked_by_its_number() => Assert.Equal([1, 2, 3, 4, 5, 6], file.PointsOf("1", "it's"));

    [Theory]
    [InlineData(100)]
    [InlineData(2885)]
    [InlineData(5763)]
    [InlineData(8660)]
    public void A_cut_file_is_refused(int length) =>
        Assert.Contains("cut short", new InMemory(BinarySamples.Fits()[..length]).Refusal(cut => cut.Contents()));
}
