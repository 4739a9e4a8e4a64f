using System.Numerics.Tensors;
using GofStream.Contracts;

namespace GofStream.Monitor.Intake;

/// <summary>Turns the running totals of a cumulative source into what each adds.</summary>
internal sealed class RunningTotal
{
    /// <summary>A total older than this is no straggler: the source's clock has started again.</summary>
    private static readonly TimeSpan OldestStraggler = TimeSpan.FromHours(1);

    public long[]? Counts { get; set; }

    public long Outside { get; set; }

    public long[]? Flow { get; set; }

    public long Invalid { get; set; }

    public double? Exposure { get; set; }

    public DateTimeOffset Time { get; set; }

    public string? Run { get; set; }

    /// <summary>Whether a later total has overtaken this one, which would otherwise read as a reset.</summary>
    public bool Overtook(BinnedBatch total) => Counts is not null && total.Time < Time && Time - total.Time < OldestStraggler;

    /// <summary>What a total adds. A cell that falls means a reset, after which all of the total is new.</summary>
    public (BinnedBatch Added, bool WasReset) Advance(BinnedBatch total)
    {
        var added = total.Counts.ToArray();
        var result = (total, false);
        if (Counts is not null)
        {
            TensorPrimitives.Subtract<long>(added, Counts, added);
            var fell = TensorPrimitives.Min<long>(added) < 0 || total.Outside < Outside || total.Invalid < Invalid;
            result = fell ? (Restarted(total), true) : (Difference(total, added), false);
        }

        Counts = total.Counts.ToArray();
        Outside = total.Outside ?? Outside;
        Flow = total.Flow?.ToArray();
        Invalid = total.Invalid;
        Exposure = total.Exposure;
        Time = total.Time;
        Run = total.Run;
        return result;
    }

    private BinnedBatch Difference(BinnedBatch total, long[] added) => total with
    {
        Counts = added,
        Outside = total.Outside - Outside,
        Flow = Flow is null ? null : total.Flow?.Zip(Flow, (now, before) => now - before).ToArray(),
        Invalid = total.Invalid - Invalid,
        Exposure = total.Exposure >= Exposure ? total.Exposure - Exposure : null,
    };

    // A new run is expected to start from zero, so that needs no remark.
    private BinnedBatch Restarted(BinnedBatch total) => total.Run != Run
        ? total
        : total with { Warnings = [.. total.Warnings, $"The running total was reset at {Words.Time(total.Time)}."] };
}
