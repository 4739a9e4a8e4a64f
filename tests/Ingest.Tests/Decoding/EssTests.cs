using GofStream.Contracts;
using GofStream.Stats;

namespace GofStream.Ingest.Tests;

public sealed class EssTests
{
    private static readonly Binning Detector = new() { Pixels = new PixelGeometry(3, 7) };

    [Fact]
    public void Events_are_placed_by_the_pixel_geometry_with_x_fastest()
    {
        var (ids, nanoseconds) = (Specimen.PixelIds, 1_700_000_000_123_456_700);
        byte[][] messages =
        [
            EssMessages.Ev44("s", ids, null, nanoseconds),
            EssMessages.Ev42("s", [.. ids.Select(id => (uint)id)], new uint[ids.Length], nanoseconds),
        ];
        Assert.All(messages.Select(message => Bins.Of(message, Detector).Taken()), batch =>
        {
            Assert.Equal(Specimen.Flat, batch.Counts.ToArray());
            Assert.Equal((Specimen.Outside, null), (batch.Outside, batch.Id));
            Assert.Equal(DateTimeOffset.UnixEpoch.AddTicks(nanoseconds / 100), batch.Time);
        });
    }

    [Fact]
    public void Pixels_can_start_at_another_id_and_be_grouped()
    {
        var binning =
            new Binning { Pixels = new PixelGeometry(4, 2, first: 100), Grid = new Grid(Axis.Regular(2, 0, 4), Axis.Unit(2)) };
        var batch = Bins.Of(EssMessages.Ev44("s", [99, 100, 101, 103, 107, 108, -5]), binning).Taken();
        Assert.Equal([2, 0, 1, 1], batch.Counts.ToArray());
        Assert.Equal(3, batch.Outside);
    }

    [Fact]
    public void Time_of_flight_is_binned_against_pixel_and_ev42_is_unsigned()
    {
        var binning =
            new Binning { Grid = new Grid(Axis.Regular(2, 0, 4e9), Axis.Regular(2, 1, 3)), Columns = ["tof", "pixel_id"] };
        Assert.Equal([1, 0, 0, 1], Bins.Of(EssMessages.Ev42("s", [1, 2], [5, 3_000_000_000]), binning).Taken().Counts.ToArray());
    }

    [Fact]
    public void A_detector_of_one_pixel_has_only_times()
    {
        var message = EssMessages.Ev44("s", [], [0, 1, 1]);
        Assert.Equal(
            [1, 2], Bins.Of(message, new Binning { Grid = Grid.Unit(2), Columns = ["time_of_flight"] }).Taken().Counts.ToArray());
        Bins.Of(message, Detector).Refused(Reasons.MissingColumn, "pixel_id");
    }

    [Fact]
    public void Events_without_a_geometry_say_what_is_missing() =>
        Bins.Of(EssMessages.Ev44("s", [1]), new Binning { Grid = Grid.Unit(2, 2) }).Refused(Reasons.MissingColumn, "pixels");

    [Fact]
    public void Binning_allocates_nothing_for_an_event()
    {
        var binner = new MessageBinner([new Subscription("m", "s", Detector)]);
        long Allocated(int events)
        {
            var message = EssMessages.Ev44("s", [.. Enumerable.Repeat(5, events)]);
            var before = GC.GetAllocatedBytesForCurrentThread();
            binner.Bin(message, null, default);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.InRange(Enumerable.Range(0, 3).Min(_ => Allocated(500_000)), 0, Allocated(10) + 1_000);
    }

    [Fact]
    public void A_slice_lands_at_its_offset()
    {
        var message = EssMessages.Histogram("hs01", "s", [[0, 1, 2], [0, 1, 2, 3]], new[] { 7, 8 }, slice: ([2, 1], [0, 2]));
        Assert.Equal([0, 0, 7, 0, 0, 8], Bins.Of(message).Taken().Counts.ToArray());
    }

    [Fact]
    public void Integers_are_unsigned_in_hs00_and_signed_in_hs01()
    {
        Assert.Equal(
            [uint.MaxValue], Bins.Of(EssMessages.Histogram("hs00", "s", [[0, 1]], new[] { -1 })).Taken().Counts.ToArray());
        Bins.Of(EssMessages.Histogram("hs01", "s", [[0, 1]], new[] { -1 })).Refused(Reasons.BadCounts, "holds -1");
    }

    [Theory]
    [InlineData("""{"id": "image"}""", "just-bin-it/image", true)]
    [InlineData("""{"id": "image"}""", "just-bin-it", true)]
    [InlineData("""{"id": "other"}""", "just-bin-it/image", false)]
    [InlineData("{free text", "just-bin-it", true)]
    public void The_id_in_info_tells_histograms_of_one_source_apart(string info, string source, bool isTaken) =>
        Assert.Equal(
            isTaken,
            Bins.Of(EssMessages.Histogram("hs01", "just-bin-it", [[0, 1]], new[] { 1.0 }, info), source: source).Batches.Any());

    [Fact]
    public void A_data_array_may_have_masked_cells_and_a_frame_axis()
    {
        var batch = Bins.Of(EssMessages.DataArray("s", ("signal", ["t", "x", "y"], [1, 2, 2], new[] { 1, double.NaN, 3, 4 })))
            .Taken();
        Assert.Equal([1, 0, 3, 4], batch.Counts.ToArray());
        Assert.Contains("first x 0, y 1", Assert.Single(batch.Warnings));
    }

    [Fact]
    public void A_data_array_without_a_signal_lists_its_variables() =>
        Bins.Of(EssMessages.DataArray("s", ("errors", ["x"], [1], new int[1]))).Refused(Reasons.BadCounts, "errors", "signal");

    [Fact]
    public void Run_messages_are_boundaries_in_milliseconds_and_0_means_now()
    {
        var start = DateTimeOffset.FromUnixTimeMilliseconds(1_700_000_000_123);
        Assert.Equal(
            new RunBoundary("r7", start, IsStart: true), Bins.Of(EssMessages.RunStart("r7", 1_700_000_000_123)).Boundary);
        Assert.Equal(new RunBoundary("r7", Bins.Arrival, IsStart: false), Bins.Of(EssMessages.RunStop("r7", 0)).Boundary);
    }

    [Fact]
    public void Another_schema_is_passed_over_not_refused()
    {
        var ingested = Bins.Of(EssMessages.Build("f144", ["s", 1L]));
        Assert.Equal(Reasons.OtherSchema, ingested.PassedOver);
        Assert.Empty(ingested.Rejections);
    }

    [Fact]
    public void A_vtable_whose_length_is_too_large_is_read_as_older_producers_need()
    {
        var message = EssMessages.Ev44("s", Specimen.PixelIds);
        var root = BitConverter.ToInt32(message);
        "44"u8.CopyTo(message.AsSpan(root - BitConverter.ToInt32(message, root)));
        Assert.Equal(Specimen.Flat, Bins.Of(message, Detector).Taken().Counts.ToArray());
    }

    [Fact]
    public void A_buffer_may_be_longer_than_its_content_but_not_shorter()
    {
        var message = EssMessages.Ev44("s", Specimen.PixelIds);
        Assert.Equal(Specimen.Flat, Bins.Of([.. message, .. new byte[100]], Detector).Taken().Counts.ToArray());
        Bins.Of(message[..1000], Detector).Refused(Reasons.Malformed, "ev44", "cut short");
    }
}
