namespace GofStream.Ingest.Tests;

public sealed class TimesTests
{
    private static readonly DateTimeOffset Expected = new(2026, 3, 14, 15, 9, 26, TimeSpan.Zero);

    [Theory]
    [InlineData("2026-03-14T15:09:26Z")]
    [InlineData("2026-03-14T15:09:26.000000000Z")]
    [InlineData("2026-03-14 15:09:26")]
    [InlineData("2026-03-14T16:09:26+0100")]
    [InlineData("2026/3/14 15:09:26 UTC")]
    [InlineData("20260314T150926Z")]
    [InlineData("14.03.2026 15:09:26")]
    [InlineData("14/03/26 15:09:26")]
    [InlineData("3/14/2026 3:09:26\u202FPM")]
    [InlineData("Sat, 14 Mar 2026 15:09:26 GMT")]
    [InlineData("March 14, 2026 15:09:26")]
    [InlineData("1773500966")]
    [InlineData("1773500966000")]
    [InlineData("1773500966000000000")]
    public void A_time_may_be_spelt_in_many_ways(string text) => Assert.Equal(Expected, Times.Parse(text, order: null));

    [Fact]
    public void A_date_that_reads_both_ways_needs_its_order()
    {
        Assert.Contains("--date-order", Assert.Throws<InputException>(() => Times.Parse("01/02/2026", order: null)).Message);
        Assert.Equal((2, 1), (Times.Parse("01/02/2026", DateOrder.Dmy).Month, Times.Parse("01/02/2026", DateOrder.Mdy).Month));
    }

    [Theory]
    [InlineData("15:09:26")]
    [InlineData("March 14")]
    [InlineData("2026-02-30")]
    [InlineData("-5")]
    public void What_is_not_a_whole_date_is_refused(string text) =>
        Assert.Throws<InputException>(() => Times.Parse(text, order: null));
}
