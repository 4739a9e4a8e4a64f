using System.Text;
using GofStream.Contracts;
using GofStream.Stats;

namespace GofStream.Ingest.Tests;

/// <summary>Sends one message, with the key <c>s</c>, to a monitor of that source.</summary>
internal static class Bins
{
    public static readonly DateTimeOffset Arrival = new(2026, 3, 1, 12, 0, 0, TimeSpan.Zero);

    public static Ingested Of(byte[] message, Binning? binning = null, string source = "s") =>
        new MessageBinner([new Subscription("m", source, binning ?? new Binning())]).Bin(message, "s", Arrival);

    public static Ingested Of(string json, Grid? grid = null) => Of(json, new Binning { Grid = grid });

    public static Ingested Of(string json, Binning binning) => Of(Encoding.UTF8.GetBytes(json), binning);

    public static BinnedBatch Taken(this Ingested ingested)
    {
        Assert.Empty(ingested.Rejections);
        return Assert.Single(ingested.Batches);
    }

    public static void Refused(this Ingested ingested, string reason, params string[] words)
    {
        Assert.Empty(ingested.Batches);
        var rejection = Assert.Single(ingested.Rejections);
        Assert.All(words, word => Assert.Contains(word, rejection.Message));
        Assert.Equal(reason, rejection.Reason);
    }
}
