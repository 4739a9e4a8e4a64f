using System.Text.Json.Nodes;
using GofStream.Stats;
using GofStream.Support;

namespace GofStream.Ingest.Tests;

/// <summary>Files that ROOT and other programs wrote, against the values that independent readers found in them.</summary>
public sealed class OtherWritersTests
{
    [Fact]
    public void Every_object_has_the_values_that_other_readers_found()
    {
        var folder = ExternalData.PathOf("formats");
        var files = JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "expected.json")))!.AsObject();
        var objects = files.SelectMany(file => file.Value!["objects"]!.AsArray().Select(item => (File: file.Key, Item: item!)));

        Assert.Equal(58, files.Count);
        Assert.All(objects.Select(pair => (Name: NameOf(pair.File, pair.Item), pair.Item)).ToDictionary(), pair =>
        {
            using var file = new DataFile(Path.Combine(folder, pair.Key));
            Check(Assert.Single(FileSurvey.Of(file).Contents), pair.Value);
        });
    }

    private static string NameOf(string file, JsonNode item) => item["path"] is { } path
        ? $"{file}:{string.Join('/', [(string?)path, .. item["inside"]?.AsArray().Select(name => (string?)name) ?? []])}"
        : file;

    private static void Check(ContentSurvey found, JsonNode expected)
    {
        if ((string?)expected["class"] is "TH3F" or "TH3S" or "ROOT::RNTuple")
        {
            Assert.Matches("more than two axes|RNTuple", found.Refusal);
            return;
        }

        Assert.Null(found.Refusal);
        if (expected["rows"] is { } rows)
        {
            Assert.Equal((long)rows, found.Events);
            Assert.All(expected["columns"]!.AsObject(), column => Check(found.Columns.Single(c => c.Name == column.Key), column.Value!));
        }
        else if (expected["total"] is { } total)
        {
            CheckCounts(found.Sum! with { Measurements = null }, total);
            CheckCells(found.Sum!.Grid, found.Sum.Measurements!.Sums.ToArray(), expected["passed"]!);
        }
        else if (expected["cell_is"] is not null)
        {
            var counts = found.Sum!.Values.ToArray();
            double[] means = [.. found.Sum.Measurements!.Sums.ToArray().Zip(counts, (sum, count) => count == 0 ? 0 : sum / count)];
            CheckCells(found.Sum.Grid, means, expected);
            Near(expected["bin_entries_sum"], counts.Sum());
            Near(expected["bin_entries_sum_with_flow"], counts.Sum() + found.Sum.Outside);
        }
        else
        {
            CheckCounts(found.Sum!, expected);
        }
    }

    private static void Check(ColumnSurvey found, JsonNode expected)
    {
        Near(expected["count"], found.Count);
        Near(expected["nulls"] ?? 0.0, found.Missing);
        Near(expected["sum"], found.Sum);
        Near(expected["min"], found.Min);
        Near(expected["max"], found.Max);
    }

    private static void CheckCounts(HistogramData found, JsonNode expected)
    {
        var values = found.Values.ToArray();
        CheckCells(found.Grid, values, expected);
        Near(expected["sum_with_flow"], values.Sum() + found.Outside);
        Near(expected["sumw2"], (found.Variances.IsEmpty ? values : found.Variances.ToArray()).Sum());
        Near(expected["fEntries"], found.Entries);
        if (expected["counts"] is { } areCounts)
        {
            Assert.Equal((bool)areCounts, found.WhyNotCounts() is null);
        }
    }

    private static void CheckCells(Grid grid, double[] values, JsonNode expected)
    {
        var largest = Array.IndexOf(values, values.Max());
        Assert.Equal(Numbers(expected["shape"]!), grid.Y is null ? [grid.Nx] : [grid.Nx, grid.Ny]);
        Assert.Equal(Numbers(expected["max_index"]!), grid.Y is null ? [largest] : [largest / grid.Ny, largest % grid.Ny]);
        Near(expected["sum"], values.Sum());
        Near(expected["max"], values[largest]);
        foreach (var (axis, described) in new[] { grid.X, grid.Y }.Zip(expected["axes"]?.AsArray() ?? []))
        {
            var edges = axis!.Edges.ToArray();
            var isPoints = described!["points"] is not null;

            // Centres in 32-bit floats are evenly spaced only to that precision.
            Near(described["first"], isPoints ? (edges[0] + edges[1]) / 2 : axis.Min, isPoints ? 1e-6 : 1e-9);
            Near(described["last"], isPoints ? (edges[^2] + edges[^1]) / 2 : axis.Max, isPoints ? 1e-6 : 1e-9);
            Assert.Equal(described["edges"] is { } listed ? Numbers(listed) : edges, edges);
            Assert.Equal(described["labels"]?.AsArray().Select(label => (string?)label ?? ""), axis.Labels?.Select(label => label ?? ""));
        }
    }

    private static double[] Numbers(JsonNode list) => [.. list.AsArray().Select(number => (double)number!)];

    private static void Near(JsonNode? expected, double? found, double precision = 1e-9)
    {
        if (expected is not null)
        {
            Assert.Equal((double)expected, found ?? double.NaN, precision * Math.Abs((double)expected));
        }
    }
}
