namespace GofStream.Ingest;

/// <summary>
/// Numbers in one field, as JSON, NumPy, R and databases print them: <c>[1, 2]</c>, <c>[1 2]</c>, <c>c(1, 2)</c>, <c>{1,2}</c> or
/// <c>1;2</c>, and rows of them as <c>[[1, 2], [3, 4]]</c>.
/// </summary>
/// <param name="Values">One row after another.</param>
/// <param name="Rows">The inner lists; 0 for a flat list.</param>
internal sealed record NumberList(double[] Values, int Rows)
{
    private const string Dividers = "[]{}(),;| \t\r\n";

    /// <summary>Whether the field is a list in matching brackets, as an interval such as <c>(0, 1]</c> is not.</summary>
    public static bool IsBracketed(string field) =>
        field is ['[', .., ']'] or ['{', .., '}'] && TryParse(field) is { Values.Length: > 2 };

    /// <summary>Null where the field holds anything but numbers, or its brackets are not closed.</summary>
    public static NumberList? TryParse(ReadOnlySpan<char> field)
    {
        field = field.StartsWith("c(") ? field[1..] : field;
        var opened = field.Count('[') + field.Count('{') + field.Count('(');
        if (opened != field.Count(']') + field.Count('}') + field.Count(')'))
        {
            return null;
        }

        var values = new List<double>();
        foreach (var range in field.SplitAny(Dividers))
        {
            if (field[range].IsEmpty)
            {
                continue;
            }

            if (!NumberSpelling.Point.TryParse(field[range], out var value) || values.Count == FlowBins.MostStored)
            {
                return null;
            }

            values.Add(value);
        }

        return new NumberList([.. values], Math.Max(opened - 1, 0));
    }
}
