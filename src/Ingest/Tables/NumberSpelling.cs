using System.Globalization;
using System.Text.RegularExpressions;
using csFastFloat;

namespace GofStream.Ingest;

/// <summary>Reads numbers as a table spells them: with a decimal point or comma, and perhaps with thousands set apart.</summary>
internal sealed partial record NumberSpelling(char DecimalMark)
{
    public static readonly NumberSpelling Point = new('.');
    public static readonly NumberSpelling Comma = new(',');

    /// <summary>Whether a field is a number in either spelling.</summary>
    public static bool IsNumber(string field) => Point.TryParse(field, out _) || Comma.TryParse(field, out _);

    /// <summary>Whether a field is how R, pandas, a database or a spreadsheet says that there is no value.</summary>
    public static bool IsGap(ReadOnlySpan<char> field) =>
        field is "" or "NA" or "<NA>" or "N/A" or "n/a" or "#N/A" or "NaN" or "nan" or "None" or "null" or "NULL" or "\\N";

    public static bool IsGap(string field) => IsGap(field.AsSpan());

    /// <summary>The spelling that the fields show. Refuses where <c>1,234</c> or <c>1.234</c> could be read both ways.</summary>
    public static NumberSpelling Detect(IEnumerable<(long Line, string Text)> fields, char separator)
    {
        var points = 0;
        var commas = 0;
        (long Line, string Text)? doubtful = null;
        foreach (var field in fields)
        {
            var isPoint = Point.TryParse(field.Text, out var withPoint);
            var isComma = Comma.TryParse(field.Text, out var withComma);
            points += isPoint && !isComma ? 1 : 0;
            commas += isComma && !isPoint ? 1 : 0;

            // Semicolons go with decimal commas, and other separators with points; only the other mark is in doubt.
            var isDoubtful = isPoint && isComma && !withPoint.Equals(withComma)
                && field.Text.Contains(separator == ';' ? '.' : ',');
            doubtful ??= isDoubtful ? field : null;
        }

        if (points + commas == 0 && doubtful is var (line, text))
        {
            throw new InputException(
                $"line {line}: {Names.Quote(text)} may have a decimal mark or a thousands separator; "
                + "pass --decimal point or --decimal comma");
        }

        return commas > points || (commas == points && separator == ';') ? Comma : Point;
    }

    public bool TryParse(ReadOnlySpan<char> text, out double value)
    {
        if (text is [(>= '0' and <= '9') or '-', ..]
            && FastDoubleParser.TryParseDouble(text, out int length, out value, NumberStyles.Float, DecimalMark)
            && length == text.Length
            && value != Counts.Most)
        {
            return true;
        }

        value = double.NaN;
        return text.Length is > 0 and <= 400 && TryParseUnusual(text.ToString(), out value);
    }

    private bool TryParseUnusual(string text, out double value)
    {
        // The apostrophe is how a spreadsheet marks a number that it holds as text.
        text = text.TrimStart('\'').Replace('\u2212', '-').Replace('\u2013', '-');
        if (Grouped().Match(text) is { Success: true } grouped && grouped.Groups["mark"].Value[0] is var mark
            && mark != DecimalMark)
        {
            text = grouped.Value.Replace(mark.ToString(), "", StringComparison.Ordinal) + text[grouped.Length..];
        }

        value = double.NaN;
        if (DecimalMark == ',' && text.Contains('.'))
        {
            return false;
        }

        // Fortran writes its exponents with a D.
        text = text.ToLowerInvariant().Replace(DecimalMark, '.').Replace('d', 'e');
        text = text.EndsWith("inf", StringComparison.Ordinal) ? text + "inity" : text;
        var parsed = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
        value = value == Counts.Most && long.TryParse(text, CultureInfo.InvariantCulture, out var exact) && exact > Counts.Most
            ? Math.BitIncrement(value)
            : value;
        return parsed;
    }

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}(?<mark>[,. '’_\u00A0\u202F])[0-9]{3}(?:\k<mark>[0-9]{3})*(?![0-9eE])")]
    private static partial Regex Grouped();
}
