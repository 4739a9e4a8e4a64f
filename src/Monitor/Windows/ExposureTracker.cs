namespace GofStream.Monitor.Windows;

/// <summary>Some counts, and the exposure in which they were taken.</summary>
internal sealed record ExposedCounts(long[] Counts, double Exposure);

/// <summary>Finds the exposure of each window. A batch that gives none covers the time since the batch before it.</summary>
internal sealed class ExposureTracker
{
    /// <summary>The time of the last batch of the window before.</summary>
    public DateTimeOffset? Last { get; set; }

    /// <summary>The end of that window.</summary>
    public DateTimeOffset? End { get; set; }

    public string? Run { get; set; }

    public string? Label { get; set; }

    /// <summary>Whether the source has paused since.</summary>
    public bool Broken { get; set; }

    /// <summary>The part of the next window whose exposure is known, if any.</summary>
    public ExposedCounts? Advance(Window window)
    {
        var follows = !Broken && Last <= window.First && (Run, Label) == (window.Run, window.Label)
            && (window.Interval is null || window.Interval.Start == End);
        var start = follows ? Last!.Value : window.First;
        Last = window.Last;
        End = window.Span.End;
        Run = window.Run;
        Label = window.Label;
        Broken = false;
        if (window.BatchesWithExposure == window.Batches)
        {
            return double.IsFinite(window.Exposure.Value) ? new(window.Counts, window.Exposure.Value) : null;
        }

        var seconds = (window.Last - start).TotalSeconds;
        if (window.BatchesWithExposure > 0 || window.Interrupted || seconds <= 0)
        {
            return null;
        }

        return follows ? new(window.Counts, seconds) : window.Lead is null ? null : new(window.CountsAfterLead(), seconds);
    }
}
