using System.Globalization;
using System.Text.RegularExpressions;
using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>
/// One histogram or profile. A row of moments has Σw and Σw², then Σwx and Σwx² for each axis and for a profile's value, then
/// cross terms, and last the number of entries. YODA 1 puts each bin's edges in front; YODA 2 lists the edges first, and then
/// all bins with their flow, x running fastest.
/// </summary>
internal sealed partial class YodaBlock(string body, int dimensions, bool isProfile)
{
    private readonly List<FlowAxis> axes = [];
    private readonly List<double[]> rows = [];
    private readonly Dictionary<string, double[]> totals = [];

    private int ValueMoment => 2 + (2 * dimensions);

    private int LeastMoments => ValueMoment + (isProfile ? 2 : 0) + 1;

    public HistogramData Read()
    {
        // Annotations may run over several lines, so all before their end is passed over.
        var annotations = AnnotationsEnd().Match(body);
        foreach (var line in body.AsSpan(annotations.Index + annotations.Length).EnumerateLines())
        {
            Take(line.Trim().ToString());
        }

        return axes.Count > 0 ? FromListedEdges() : FromRowsWithEdges();
    }

    private static double NumberOf(string text) => text.ToLowerInvariant() switch
    {
        "inf" or "+inf" => double.PositiveInfinity,
        "-inf" => double.NegativeInfinity,
        _ => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw new InputException($"{Names.Quote(text)} stands where a number should"),
    };

    // Whole numbers and strings are categories, with one bin in front for all others.
    private static FlowAxis AxisOf(string list)
    {
        var items = Item().Matches(list).Select(item => item.Value).ToList();
        if (items.Exists(item => item[0] != '"' && item.AsSpan().ContainsAny('.', 'e', 'E')))
        {
            Limits.CheckShape(items.Count - 1);
            return new FlowAxis(Axes.FromEdges([.. items.Select(NumberOf)], "the edges"), Underflow: true, Overflow: true);
        }

        Limits.CheckShape(items.Count);
        string?[] labels = [.. items.Select(item => Names.Shorten(item.Trim('"'), Limits.NameLength))];
        return new FlowAxis(Axes.Labelled(Axis.Unit(items.Count), labels, "the categories"), Underflow: true, Overflow: false);
    }

    [GeneratedRegex(@"^---\s", RegexOptions.Multiline)]
    private static partial Regex AnnotationsEnd();

    [GeneratedRegex(@"""[^""]*""|[^\s,\[\]""]+")]
    private static partial Regex Item();

    [GeneratedRegex(@"^[\w.-]+\s*[=:]")]
    private static partial Regex Annotation();

    private void Take(string line)
    {
        if (line.StartsWith("Edges(", StringComparison.Ordinal))
        {
            axes.Add(AxisOf(line[(line.IndexOf(':', StringComparison.Ordinal) + 1)..]));
            return;
        }

        if (line is "" or ['#', ..] || Annotation().IsMatch(line))
        {
            return;
        }

        var fields = line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        var isTotal = fields[0] is "Total" or "Underflow" or "Overflow";
        if (fields.Length < LeastMoments + (isTotal ? 2 : axes.Count > 0 ? 0 : 2 * dimensions))
        {
            throw new InputException($"the row {Names.Quote(line)} has too few numbers");
        }

        if (isTotal)
        {
            totals[fields[0]] = [.. fields.Skip(2).Select(NumberOf)];
        }
        else
        {
            rows.Add(Array.ConvertAll(fields, NumberOf));
        }
    }

    private HistogramData FromListedEdges()
    {
        Limits.CheckShape([.. axes.Select(axis => (long)axis.Axis.Bins)]);
        var stored = axes.Aggregate(1, (cells, axis) => cells * axis.Extent);
        return axes.Count == dimensions && rows.Count == stored
            ? Assemble([.. rows])
            : throw new InputException($"it has {rows.Count:N0} rows, but its edges need {stored:N0}");
    }

    private HistogramData FromRowsWithEdges()
    {
        double[][] edges =
        [
            .. Enumerable.Range(0, dimensions)
                .Select(axis => rows.SelectMany(row => row.Skip(2 * axis).Take(2)).Distinct().Order().ToArray()),
        ];
        Limits.CheckShape([.. edges.Select(list => list.Length - 1L)]);
        var hasFlow = totals.ContainsKey("Underflow") && totals.ContainsKey("Overflow") && dimensions == 1;
        axes.AddRange(edges.Select(list => new FlowAxis(Axes.FromEdges(list, "the edges"), hasFlow, hasFlow)));
        var cells = new double[]?[axes.Aggregate(1, (count, axis) => count * axis.Extent)];
        foreach (var row in rows)
        {
            var cell = BinOf(row, 0, edges) + (dimensions == 2 ? axes[0].Extent * BinOf(row, 1, edges) : 0) + (hasFlow ? 1 : 0);
            cells[cell] = cells[cell] is null ? row[(2 * dimensions)..] : throw new InputException("it lists a bin twice");
        }

        if (hasFlow)
        {
            cells[0] = totals["Underflow"];
            cells[^1] = totals["Overflow"];
            return Assemble(cells);
        }

        // In two dimensions only the total tells of the flow. Its seven digits make the difference exact only for small counts.
        var histogram = Assemble(cells);
        var total = totals.GetValueOrDefault("Total");
        var outside = total?[0] - histogram.Values.ToArray().Sum();
        var isExact = total?[0] < 1e7 && Counts.IsCount(outside!.Value);
        return isExact ? histogram with { Outside = outside, Entries = total![^1] } : histogram;
    }

    private static int BinOf(double[] row, int axis, double[][] edges)
    {
        var bin = Array.BinarySearch(edges[axis], row[2 * axis]);
        return bin + 1 < edges[axis].Length && edges[axis][bin + 1] == row[(2 * axis) + 1]
            ? bin
            : throw new InputException("its bins do not form a grid");
    }

    private HistogramData Assemble(double[]?[] cells)
    {
        double[] Moment(int index) => Array.ConvertAll(cells, cell => cell?[index] ?? 0);
        HistogramData Strip(double[] values, double[] variances) =>
            FlowBins.Strip(axes[0], dimensions == 2 ? axes[1] : null, values, variances, xIsFastest: true);
        return Strip(Moment(0), Moment(1)) with
        {
            Entries = cells.Sum(cell => cell?[^1] ?? 0),
            Measurements = isProfile ? new(Strip(Moment(ValueMoment), []).Values, Strip(Moment(ValueMoment + 1), []).Values) : null,
        };
    }
}
