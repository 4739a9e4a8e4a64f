namespace GofStream.Ingest.Tests;

public sealed class YodaFileTests
{
    private readonly InMemory file = new(BinarySamples.Yoda);

    [Fact]
    public void A_profile_has_the_moments_of_its_value()
    {
        var profile = file.Data("/A/profile");

        Assert.Equal([2, 3], profile.Values.ToArray());
        Assert.Equal([6, 3], profile.Measurements!.Sums.ToArray());
        Assert.Equal([20, 5], profile.Measurements.SumsOfSquares.ToArray());
    }

    [Fact]
    public void Strings_are_categories()
    {
        Assert.Equal(["e", "mu"], file.Data("flavour").Grid.X.Labels!);
        Assert.Equal([4, 5], file.Data("flavour").Values.ToArray());
    }

    [Fact]
    public void A_gap_between_weighted_bins_is_an_empty_bin()
    {
        var histogram = file.Data("gap");

        Assert.Equal([1.5, 0, 2], histogram.Values.ToArray());
        Assert.Equal([0.5, 0, 1.5], histogram.Variances.ToArray());
        Assert.Equal((1, 9), (histogram.Outside, histogram.Entries));
    }

    [Fact]
    public void A_scatter_is_listed_with_the_reason() => Assert.Contains("no histogram", file.Contents()[^1].Refusal);

    [Fact]
    public void A_cut_file_is_refused() =>
        Assert.Contains("has no END", new InMemory(BinarySamples.Yoda[..250]).Refusal(cut => cut.Contents()));
}
