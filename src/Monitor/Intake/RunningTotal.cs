using GofStream.Contracts;
using GofStream.Monitor.Kinds;

namespace GofStream.Monitor.Intake;

/// <summary>Turns the running totals of a cumulative source into what each adds.</summary>
internal sealed class RunningTotal
{
    /// <summary>A total older than this is no straggler: the source's clock has started again.</summary>
    private static readonly TimeSpan OldestStraggler = TimeSpan.FromHours(1);

    /// <summary>Its topic and source, where the monitor merges several.</summary>
    public string? Stream { get; set; }

    public long[]? Counts { get; set; }

    /// <summary>See <see cref="BinnedBatch.Sums"/>.</summary>
    public IReadOnlyDictionary<string, double[]>? Sums { get; set; }

    public long Outside { get; set; }

    public long[]? Flow { get; set; }

    public long Invalid { get; set; }

    public double? Exposure { get; set; }

    public DateTimeOffset Time { get; set; }

    public string? Run { get; set; }

    public static string StreamOf(string? topic, string source) => $"{topic} {source}";

    /// <summary>Whether a later total has overtaken this one, which would otherwise read as a reset.</summary>
    public bool Overtook(BinnedBatch total) => Counts is not null && total.Time < Time && Time - total.Time < OldestStraggler;

    /// <summary>What a total adds. A cell that falls means a reset, after which all of the total is new.</summary>
    public (BinnedBatch Added, bool WasReset) Advance(BinnedBatch total, DataKind kind)
    {
        var result = (total, false);
        if (Counts is not null)
        {
            var added = total.Outside < Outside || total.Invalid < Invalid ? null : kind.Since(total, Counts, Sums ?? DataArrays.NoValues);
            result = added is null ? (Restarted(total), true) : (Difference(added), false);
        }

        Counts = total.Counts.ToArray();
        Sums = total.Sums;
        Outside = total.Outside ?? Outside;
        Flow = total.Flow?.ToArray();
        Invalid = total.Invalid;
        Exposure = total.Exposure;
        Time = total.Time;
        Run = total.Run;
        return result;
    }

    private BinnedBatch Difference(BinnedBatch total) => total with
    {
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
