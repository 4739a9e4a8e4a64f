using GofStream.Service.Log;

namespace GofStream.Service.Tests.Log;

public sealed class RepeatFilterTests
{
    [Fact]
    public void Messages_read_again_are_repeats_even_when_their_timestamps_are_out_of_order()
    {
        InputPlace[] first = [Place(5, time: 900), Place(6, time: 100), Place(6, time: 100, index: 1)];
        var filter = new RepeatFilter([]);

        Assert.All(first, place => Assert.True(filter.IsNew(place)));
        Assert.All(first, place => Assert.False(new RepeatFilter(filter.Seen).IsNew(place)));
    }

    [Fact]
    public void Partitions_are_apart() =>
        Assert.True(new RepeatFilter([Place(5, time: 1)]).IsNew(Place(0, time: 1) with { Partition = 1 }));

    [Fact]
    public void A_topic_that_was_made_again_is_not_taken_for_repeats()
    {
        var filter = new RepeatFilter([Place(5000, time: 100)]);

        Assert.Equal([true, true, false], new[] { 0, 1, 0 }.Select(offset => filter.IsNew(Place(offset, time: 200))));
    }

    private static InputPlace Place(long offset, long time, int index = 0) => new("in", 0, offset, index, time);
}
