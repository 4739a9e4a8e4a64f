using System.Diagnostics;

namespace GofStream.Bench;

internal static class Timing
{
    /// <summary>The shortest of several runs, in seconds: other load only ever adds time.</summary>
    /// <param name="work">What to time.</param>
    /// <param name="runs">The least number of runs.</param>
    /// <param name="seconds">Goes on for at least this long, so that short work reaches the JIT compiler's last tier.</param>
    public static double Best(Action work, int runs = 3, double seconds = 1)
    {
        var best = double.PositiveInfinity;
        var total = Stopwatch.StartNew();
        for (var run = 0; run < runs || total.Elapsed.TotalSeconds < seconds; run++)
        {
            var start = Stopwatch.GetTimestamp();
            work();
            best = Math.Min(best, Stopwatch.GetElapsedTime(start).TotalSeconds);
        }

        return best;
    }
}
