using System.ComponentModel;
using GofStream.Stats;

namespace GofStream.Configuration;

/// <summary>One entry of <c>monitors</c>, as it is written.</summary>
public sealed record MonitorDocument
{
    [Description("The name in results, alerts and metrics.")]
    public required string Name { get; init; }

    [Description("The source of the batches; by default the name. "
        + "A pattern such as ecal/* gives one monitor for each source that matches.")]
    public string? Source { get; init; }

    [Description("The one input topic to read, where several carry this source's name. Left out: all.")]
    public string? Topic { get; init; }

    [Description("All the sources that match feed this one monitor, from every topic that it reads.")]
    public bool? Merge { get; init; }

    [Description("The one input topic whose run starts and stops count for this monitor. Left out: all.")]
    public string? RunTopic { get; init; }

    [Description("For a pattern, the most sources to expect, which share its false-alarm budget. "
        + "Default: 10000, the limit on monitors.")]
    public int? Sources { get; init; }

    [Description("What is tested: counts; an efficiency, from counts and passed; a profile, from counts, sum and sumOfSquares; "
        + "or weighted, from weights and variances or from events with a weight. Default: counts.")]
    public MonitorKind? Kind { get; init; }

    [Description("For the kind weighted, the column of events that holds their weight. Default: weight.")]
    public string? Weight { get; init; }

    [Description("The x axis. Left out: that of the reference's file, or else of the first batch.")]
    public AxisDocument? X { get; init; }

    [Description("The y axis. Left out: a 1D histogram.")]
    public AxisDocument? Y { get; init; }

    [Description("The detector's pixels, which give events with a pixel_id the columns x and y. "
        + "By default each pixel is a cell.")]
    public PixelsDocument? Pixels { get; init; }

    [Description("Test the events as points, in any number of dimensions, with no bins.")]
    public bool? Unbinned { get; init; }

    [Description("The columns of an unbinned monitor.")]
    public IReadOnlyList<string>? Columns { get; init; }

    [Description("An unbinned window with more events is sampled down to this many. Default: 1000.")]
    public int? MaxEvents { get; init; }

    [Description("Each histogram is the running total, and so is its exposure. A cell that falls is a reset.")]
    public bool? Cumulative { get; init; }

    [Description("What ends a window. A new run ends any window.")]
    public required WindowDocument Window { get; init; }

    [Description("What windows are tested against. Default: learnt from the first 20.")]
    public ReferenceDocument? Reference { get; init; }

    [Description("What the number of entries says. Default: poisson.")]
    public SampleSize? SampleSize { get; init; }

    [Description("The entries outside the mask per unit of exposure, or learn. Left out: no Rate test.")]
    public string? Rate { get; init; }

    [Description("How far each cell's share varies between good windows beyond counting noise: a fraction such as 0.02, or "
        + "learn. Default: 0.")]
    public string? Tolerance { get; init; }

    [Description("The same for the rate. Default: as tolerance, and learn when tracking.")]
    public string? RateTolerance { get; init; }

    [Description("A region that differs by less never alerts. Default: 10% when tracking, and else 0.")]
    public string? MinEffect { get; init; }

    [Description("When tracking: the slow change of a region from its anchor that raises a trend warning, or off. Default: 25%.")]
    public string? TrendLimit { get; init; }

    [Description("Blocks of cells to leave out.")]
    public IReadOnlyList<MaskDocument>? Mask { get; init; }

    [Description("A false-alarm budget for this monitor alone: a number of windows, or a time such as 30d. "
        + "Default: a share of that in alerts.")]
    public string? FalseAlarmEvery { get; init; }

    [Description("The gap in the data that raises a no-data alert and closes the last window. Default: that in alerts.")]
    public TimeSpan? NoDataAfter { get; init; }

    [Description("The methods to combine, or all. Left out: the default test.")]
    public IReadOnlyList<string>? Methods { get; init; }

    [Description("The most replicates for a window that looks bad; good ones stop early. "
        + "Default: 9999, and 999 for an unbinned monitor.")]
    public int? MaxReplicates { get; init; }

    [Description("False: every window of a large map draws replicates of its own, which takes many times as long. Default: true.")]
    public bool? KeepNull { get; init; }
}

public sealed record AxisDocument
{
    [Description("The column of events along this axis.")]
    public string? Column { get; init; }

    [Description("The number of equal bins.")]
    public int? Bins { get; init; }

    [Description("The lower edge of the first bin. Left out with max: bins of width 1 from 0.")]
    public double? Min { get; init; }

    [Description("The upper edge of the last bin.")]
    public double? Max { get; init; }

    [Description("The edges of uneven bins, rising; in place of bins, min and max. The outer ones may be -.inf and .inf.")]
    public IReadOnlyList<double>? Edges { get; init; }

    [Description("The name of each bin. Categories meet by name. Alone, they give bins of width 1 from 0.")]
    public IReadOnlyList<string>? Labels { get; init; }
}

public sealed record PixelsDocument
{
    [Description("The pixels along x.")]
    public required int Width { get; init; }

    [Description("The pixels along y.")]
    public required int Height { get; init; }

    [Description("The id of the pixel at (0, 0), where id = first + x + width * y. Default: 1.")]
    public long? First { get; init; }
}

public sealed record WindowDocument
{
    [Description("This many entries on the axes. A batch of events is cut there; a histogram is never split.")]
    public long? Entries { get; init; }

    [Description("This much of the batches' own time, such as 10s.")]
    public TimeSpan? Duration { get; init; }

    [Description("This many batches.")]
    public int? Batches { get; init; }

    [Description("A whole run.")]
    public bool? Run { get; init; }

    [Description("With duration: how far out of order the times of batches may be. Default: a fifth of the duration.")]
    public TimeSpan? Lateness { get; init; }
}

public sealed record MaskDocument
{
    [Description("The first and the last bin along x, from 0, or one bin. Left out: all.")]
    public IReadOnlyList<int>? X { get; init; }

    [Description("The same along y.")]
    public IReadOnlyList<int>? Y { get; init; }
}
