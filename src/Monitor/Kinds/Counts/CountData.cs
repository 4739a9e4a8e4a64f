using GofStream.Stats;

namespace GofStream.Monitor;

/// <summary>A histogram of counts.</summary>
public sealed record CountData(Histogram Histogram) : WindowData
{
    public override long Entries => Histogram.Total;

    internal static Histogram Of(WindowData data) => ((CountData)data).Histogram;

    public override Histogram Draw() => Histogram;
}
