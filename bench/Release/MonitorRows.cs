using System.Text;
using GofStream.Bench.Load;
using GofStream.Support;

namespace GofStream.Bench.Release;

/// <summary>One monitor of 64×64 cells with 100,000 entries a window and the default test.</summary>
internal static class MonitorRows
{
    /// <summary>A day of windows of 30 s.</summary>
    private const int WindowsOfADay = 2_880;

    public static void Windows(Builds builds, RatioTable table)
    {
        using var folder = new ScratchFolder();
        var detector = new LoadDetector();
        var lines = Enumerable.Range(0, WindowsOfADay).Select(_ => Encoding.UTF8.GetString(detector.Window(monitor: 0)));
        var batches = folder.Write("good.jsonl", string.Join('\n', lines));
        string[] Replay(string name, string keys) => ["replay", "--config", Configure(folder, name, keys), batches, "--threads", "1"];

        var learnt = Replay("learnt", "reference: { learn: 20 }");
        var learntSeconds = builds.SecondsNow(learnt);
        table.Speedup($"{WindowsOfADay:N0} good windows, learnt reference", learntSeconds, builds.SecondsBefore(learnt), atLeast: 5);

        var tolerant = Replay("tolerant", "reference: { learn: 20 }, tolerance: 0.02");
        table.Speedup("The same with a tolerance", builds.SecondsNow(tolerant), builds.SecondsBefore(tolerant), atLeast: 10);

        var tracked = Replay("tracked", "reference: { track: 200 }");
        table.Cost("The same tracked, against the first row", builds.SecondsNow(tracked), learntSeconds, atMost: 2);
    }

    public static void Planning(Builds builds, RatioTable table)
    {
        using var folder = new ScratchFolder();
        var like = folder.Write("like.json", new LoadDetector().Reference());
        var configuration = Configure(folder, "learnt", "reference: { learn: 20 }");
        string[] plan = ["power", "--config", configuration, "--like", like, "--entries", "100000", "--runs", "5"];
        table.Speedup("power --config, five runs, all cores", builds.SecondsNow(plan), builds.SecondsBefore(plan), atLeast: 5);
    }

    private static string Configure(ScratchFolder folder, string name, string keys) => folder.Write($"{name}.yaml", $$"""
        monitors:
          - { name: det, source: {{LoadDetector.Source(0)}}, window: { batches: 1 }, {{keys}} }
        """);
}
