namespace GofStream.Ingest;

/// <summary>
/// The entries that a histogram has taken and not yet binned. <c>fBuffer</c> starts with their number, which is negative once they
/// are binned, and goes on with the weight and the coordinates of each.
/// </summary>
internal static class RootFillBuffer
{
    /// <summary>The buffer, or nothing where no entry waits in it.</summary>
    public static double[] Read(IRootObject histogram)
    {
        var size = histogram.Has("fBufferSize") && histogram.Has("fBuffer") ? histogram.Whole("fBufferSize") : 0;
        if (size > FlowBins.MostStored)
        {
            throw new InputException($"fBuffer has {size:N0} values, above the limit of {FlowBins.MostStored:N0}", Reasons.Limit);
        }

        return size > 0 && histogram.Numbers("fBuffer", (int)size, mayBeEmpty: true) is [> 0, ..] buffer ? buffer : [];
    }

    public static InputException Refusal(double[] buffer) => new(
        $"its {buffer[0]:N0} entries still wait in fBuffer, and are not in its bins; call BufferEmpty(1) on it before it is saved",
        Reasons.BadCounts);

    /// <summary>Bins the waiting entries into the stored cells, and returns the variances, which weights may have brought about.</summary>
    public static double[] Empty(double[] buffer, FlowAxis[] axes, double[] values, double[] variances)
    {
        var stride = axes.Length + 1;
        if (!Counts.IsCount(buffer[0]) || buffer[0] * stride >= buffer.Length)
        {
            throw Refusal(buffer);
        }

        variances = variances.Length > 0 ? variances : [.. values];
        for (var at = 1; at < buffer[0] * stride; at += stride)
        {
            var cell = StoredBin(axes[0], buffer[at + 1]) + (axes.Length == 2 ? axes[0].Extent * StoredBin(axes[1], buffer[at + 2]) : 0);
            values[cell] += buffer[at];
            variances[cell] += buffer[at] * buffer[at];
        }

        return variances;
    }

    // In ROOT the last bin does not include its upper edge.
    private static int StoredBin(FlowAxis axis, double value) => value < axis.Axis.Max ? axis.Axis.IndexOf(value) + 1 : axis.Extent - 1;
}
