namespace GofStream.Ingest;

/// <summary>A first row of numbers that heads the columns, as pandas writes it above a matrix or a series.</summary>
internal static class NumericHeadings
{
    // Counts are next to never 0, 1, 2, 3 by chance.
    private const int ColumnsToTellNumbering = 4;

    public static bool AreIn(IReadOnlyList<TableSample.Row> rows, NumberSpelling spelling)
    {
        if (rows is not [{ Fields: var above }, { Fields: var below }, ..])
        {
            return false;
        }

        double[] Numbers(IEnumerable<string> fields) =>
            [.. fields.Select(field => spelling.TryParse(field, out var value) ? value : double.NaN)];
        var named = above.TakeWhile(field => !NumberSpelling.IsNumber(field)).Count();
        var labels = Numbers(above.Skip(named).Where(field => !MatrixLabels.IsMargin(field)));
        var beside = Numbers(rows.Skip(1).Select(row => row.Fields[0]));

        // Labels rise or fall; counts after a gap rarely do.
        if (above[0] == "" || (named > 0 && beside.Any(double.IsFinite) && above[0][0] != '#'))
        {
            return labels.Length > (above[0] == "" ? 0 : 1) && IsInOrder(labels) && (named > 1 || IsInOrder(beside) || labels.Length == 1);
        }

        // A matrix that someone made up goes on counting in its second row.
        var isNumbering = labels.Length >= ColumnsToTellNumbering && (named > 0 ? SampledColumn.IsProgression(labels) : labels[0] == 0
            && SampledColumn.IsNumbering(labels));
        return isNumbering && !SampledColumn.IsProgression(Numbers(below.Skip(named))) && below.Skip(named).Distinct().Count() > 1;
    }

    private static bool IsInOrder(double[] values)
    {
        var steps = values.Zip(values.Skip(1), (first, second) => second - first).ToList();
        return steps.TrueForAll(step => !(step <= 0)) || (steps.Count > 1 && steps.TrueForAll(step => step < 0));
    }
}
