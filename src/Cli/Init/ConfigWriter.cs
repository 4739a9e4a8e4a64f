using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using GofStream.Ingest;
using GofStream.Monitor;
using GofStream.Stats;

namespace GofStream.Cli.Init;

/// <summary>Writes the proposed monitors as YAML, with the next things that a user will want as comments.</summary>
internal static class ConfigWriter
{
    private const int CommentColumn = 44;

    private static readonly JsonSerializerOptions Quoting = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string Write(IReadOnlyList<MonitorDraft> monitors, string sample, string replay)
    {
        var text = new StringBuilder($$"""
            # A GofStream configuration for {{sample}}. To try it:
            #   {{replay}}

            # Without a broker, `gofstream serve` runs one of its own, which keeps nothing across restarts.
            # kafka:
            #   bootstrapServers: localhost:9092

            alerts:

            """.ReplaceLineEndings("\n"));
        text.Append(Line("  falseAlarmEvery: 30d", "good data raise an alert at most this often")).Append("\nmonitors:\n");
        foreach (var (index, monitor) in monitors.Index())
        {
            var lines = LinesOf(monitor).Concat(index == 0 ? Hints(monitor) : []);
            text.Append(index == 0 ? "" : "\n");
            foreach (var (i, (code, comment)) in lines.Index())
            {
                text.Append(Line((i == 0 ? "  - " : "    ") + code, index == 0 ? comment : null));
            }
        }

        return text.ToString();
    }

    private static IEnumerable<(string Code, string? Comment)> LinesOf(MonitorDraft monitor)
    {
        yield return ($"name: {Scalar(monitor.Name)}", null);
        yield return ($"source: {Scalar(monitor.Source)}", "the source in a message, or else its Kafka key");
        if (monitor.Kind != DataKind.Counts)
        {
            yield return ($"kind: {monitor.Kind}", null);
        }

        if (monitor.WeightColumn is { } weight)
        {
            yield return ($"weight: {Scalar(weight)}", "the column of the events' weights");
        }

        if (monitor.Pixels is { } pixels)
        {
            yield return ($"pixels: {{ width: {pixels.Width}, height: {pixels.Height}, first: {pixels.First} }}",
                "pixel_id = first + x + width·y");
        }

        if (monitor.OtherColumns.Count > 0)
        {
            yield return ($"# Other columns: {Suggestions.List(monitor.OtherColumns)}", null);
        }

        foreach (var (index, axis) in new[] { monitor.Grid?.X, monitor.Grid?.Y }.OfType<Axis>().Index())
        {
            var column = monitor.Columns.Count > 0 ? $"column: {Scalar(monitor.Columns[index])}, " : "";
            var bins = axis.IsRegular
                ? $"bins: {axis.Bins}, min: {axis.Min}, max: {axis.Max}"
                : $"edges: [{string.Join(", ", axis.Edges.ToArray().Select(Edge))}]";
            var labels = axis.Labels is null ? "" : $", labels: [{string.Join(", ", axis.Labels.Select(Scalar))}]";
            yield return ($"{"xy"[index]}: {{ {column}{bins}{labels} }}", null);
        }

        if (monitor.IsCumulative)
        {
            yield return ("cumulative: true", "in the sample, each histogram includes the one before it");
        }

        yield return monitor.WindowEntries is { } entries
            ? ($"window: {{ entries: {entries} }}", "or { duration: 10s }, { batches: 1 }, { run: true }")
            : ("window: { batches: 1 }", "or { duration: 10s }, { entries: 10000 }, { run: true }");
        var table = string.Concat(monitor.Table.Given.Select(option => $", {option.Name}: {Scalar(option.Value)}"));
        var track = $"track: {ReferenceRule.UsualTracked}";
        yield return monitor.File switch
        {
            ("history", var path) => ($"reference: {{ {track}, history: {Scalar(path)}{table} }}", "follows the detector from there"),
            var (kind, path) => ($"reference: {{ {kind}: {Scalar(path)}{table} }}", $"or {{ {track} }}, to follow the detector"),
            null => ($"reference: {{ {track} }}", "follows the detector; or { histogram: good.json }"),
        };
    }

    private static IEnumerable<(string Code, string? Comment)> Hints(MonitorDraft monitor)
    {
        if (monitor.Columns.Contains("pixel_id"))
        {
            yield return ("# pixels: { width: 64, height: 64 }", "in place of x and y: a map of the detector");
        }

        if (monitor is { WindowEntries: null, IsCumulative: false })
        {
            yield return ("# cumulative: true", "if each histogram includes the ones before it");
        }

        if (monitor.WindowEntries is null)
        {
            yield return ("# rate: learn", "also alert when the number of entries changes");
        }

        yield return monitor.File is null or ("history", _)
            ? ("# minEffect: 10%", "a region that differs by less never alerts")
            : ("# tolerance: learn", "if good runs differ by more than counting noise");
        yield return (monitor.Grid is { Y: null } ? "# mask: [{ x: [0, 1] }]" : "# mask: [{ x: [0, 1], y: [2, 2] }]",
            "known bad cells, by bin from 0");
    }

    private static string Edge(double edge) => double.IsFinite(edge) ? $"{edge}" : $"{(edge < 0 ? "-" : "")}.inf";

    private static string Line(string code, string? comment) =>
        comment is null ? $"{code}\n" : $"{code.PadRight(CommentColumn - 1)} # {comment}\n";

    // JSON's quoting is valid YAML, and keeps a name from a file from being read as anything but text.
    private static string Scalar(string text) =>
        text is [var first, ..] && char.IsAsciiLetter(first) && text.All(c => char.IsAsciiLetterOrDigit(c) || "._-/".Contains(c))
            && text.ToLowerInvariant() is not ("null" or "true" or "false")
            ? text
            : JsonSerializer.Serialize(text, Quoting);
}
