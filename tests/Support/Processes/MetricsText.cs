using System.Globalization;

namespace GofStream.Support;

/// <summary>Reads Prometheus's text format.</summary>
public static class MetricsText
{
    /// <summary>
    /// Each sample by its name and labels as they are written, such as <c>gofstream_entries_total{monitor="a"}</c>.
    /// </summary>
    public static Dictionary<string, double> Parse(string text) => text.Split('\n', StringSplitOptions.RemoveEmptyEntries)
        .Where(line => line[0] != '#')
        .ToDictionary(
            line => line[..line.LastIndexOf(' ')],
            line => double.Parse(line[line.LastIndexOf(' ')..], CultureInfo.InvariantCulture));

    /// <summary>The sum of all samples whose name and labels begin like this.</summary>
    public static double Total(this Dictionary<string, double> samples, string start) =>
        samples.Where(sample => sample.Key.StartsWith(start, StringComparison.Ordinal)).Sum(sample => sample.Value);
}
