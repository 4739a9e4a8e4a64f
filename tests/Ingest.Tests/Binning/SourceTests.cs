using System.Text;

namespace GofStream.Ingest.Tests;

public sealed class SourceTests
{
    private const string Uhi =
        """{"uhi_schema": 1, "axes": [{"type": "boolean"}], "storage": {"type": "int", "values": [1, 2]}}""";

    [Theory]
    [InlineData("ecal", "ecal/*", "ecal/eb03", "ecal/eb03")]
    [InlineData("occupancy", "ecal/eb0?", "ecal/eb03", "occupancy/ecal/eb03")]
    [InlineData("one", "ecal/eb03", "ecal/eb03", "one")]
    [InlineData("ecal", "ecal/*", "hcal/eb03", null)]
    [InlineData("ecal", "ecal/*", "ECAL/eb03", null)]
    [InlineData("dot", "a.b", "axb", null)]
    public void A_pattern_gives_one_monitor_for_each_source(string name, string pattern, string source, string? monitor)
    {
        var ingested = Bin($$"""{"source": "{{source}}", "counts": [1]}""", key: "ignored", (name, pattern));
        Assert.Equal(monitor, ingested.Batches.SingleOrDefault()?.Monitor);
        Assert.Equal(monitor is null ? (Reasons.NoMonitor, source) : default, (ingested.PassedOver, ingested.UnreadSource));
    }

    [Fact]
    public void Every_interested_monitor_gets_a_batch_in_the_order_of_the_configuration() => Assert.Equal(
        ["all", "exact"],
        Bin("""{"counts": [1]}""", key: "s", ("all", "*"), ("other", "t"), ("exact", "s"))
            .Batches.Select(batch => batch.Definition));

    [Fact]
    public void A_message_with_neither_source_nor_key_is_refused() =>
        Bin("""{"counts": [1]}""", key: null, ("m", "*")).Refused(Reasons.Malformed, "names no source");

    [Fact]
    public void Named_histograms_are_addressed_by_key_and_name_or_by_name()
    {
        var ingested = Bin($$"""{"a": {{Uhi}}, "b": {{Uhi}}}""", key: "k", ("k", "k/*"), ("bare", "b"), ("vague", "k"));
        Assert.Equal(["k/a", "k/b", "bare"], ingested.Batches.Select(batch => batch.Monitor));
        Assert.Contains("one of k/a, k/b", Assert.Single(ingested.Rejections).Message);
    }

    [Fact]
    public void A_source_stays_text()
    {
        const string Source = "<b>../{0}%s'[x]$(y)";
        Assert.Equal($"m/{Source}", Bin($$"""{"source": "{{Source}}", "counts": [1]}""", key: null, ("m", "*")).Taken().Monitor);
    }

    [Fact]
    public void A_key_is_as_bounded_as_a_source() =>
        Bin("""{"counts": [1]}""", new string('k', 257), ("m", "*")).Refused(Reasons.Limit, "256 characters");

    private static Ingested Bin(string json, string? key, params (string Name, string Source)[] monitors) =>
        new MessageBinner(monitors.Select(m => new Subscription(m.Name, m.Source, new Binning())))
            .Bin(Encoding.UTF8.GetBytes(json), key, default);
}
