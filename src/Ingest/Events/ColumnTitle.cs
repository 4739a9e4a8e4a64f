using System.Text.RegularExpressions;

namespace GofStream.Ingest;

/// <summary>A heading, taken apart: <c>pt [GeV]</c>, <c>pt (GeV/c)</c>, <c>pt / GeV</c>, <c>pt_GeV</c> or ROOT's <c>pt/F</c>.</summary>
public sealed partial record ColumnTitle(string Name, string? Unit)
{
    // Units of one letter are left out here, because columns are called so too.
    private const string Word =
        "(?:[kMGT]?eV|[kmg]ev|[fpnuµμmck]m|[fpnuµμm]s|[uµμm]?rad|sr|deg(?:rees?)?|°C?|[kMG]?Hz|[uµμmk]V|[pnuµμm]A|[fpn]C|[fpnm]b|[km]g"
        + "|[hk]?Pa|m?bar|[Aa][Dd][CcUu]|TDC|LSB|sec|seconds?|px|pixels?|ticks?|cts|cps|p\\.?e\\.?|a\\.?u\\.?|Å|%)";

    private const string AnyUnit = $"(?:{Word}|[msgKVATCNJWc1]|min|h|counts?|entries|events|hits)(?:\\^?-?[0-9²³]|\\*\\*-?[0-9])?";

    public static ColumnTitle Parse(string heading)
    {
        var match = WithUnit().Match(heading);
        var unit = match.Groups["unit"].Value.Trim();
        return match.Success ? new ColumnTitle(match.Groups["name"].Value, unit.Length > 0 ? unit : null) : new ColumnTitle(heading, null);
    }

    /// <summary>Whether a field of a row under the header may be a unit, or the mark for none.</summary>
    internal static bool MayBeUnit(string field) => IsSurelyUnit(field) || Compound().IsMatch(field);

    /// <summary>Whether it is a unit, and not a column's name as well.</summary>
    internal static bool IsSurelyUnit(string field) => PlainUnit().IsMatch(field) || (field.Contains('/') && Compound().IsMatch(field));

    /// <summary>Whether both state a unit, and not the same. Physicists leave out the powers of c.</summary>
    public bool HasOtherUnitThan(ColumnTitle other) =>
        Unit is not null && other.Unit is not null
        && !Unit.Split("/c")[0].Equals(other.Unit.Split("/c")[0], StringComparison.OrdinalIgnoreCase);

    public override string ToString() => Unit is null ? Name : $"{Name} [{Unit}]";

    // An index in brackets is part of the name. R turns "pt [GeV]" into "pt..GeV.".
    [GeneratedRegex(
        @"^(?<name>[^\[(]+?)(?:\s*\[(?![0-9]+\])(?<unit>[^\[\]]*)\]|\s*\((?![0-9]+\))(?<unit>.*)\)|/[CBbSsIiFfDdLlGgO]"
        + $@"|(?:\s*/\s*|,\s*| in |[_. ]+)(?<unit>{Word}(?:[/.]c\^?2?)?)\.?|\s+/\s+(?<unit>.+))$")]
    private static partial Regex WithUnit();

    [GeneratedRegex($@"^(?:{Word}|[-–—]+|\[.*\]|\(.*\)|none|unitless|dimensionless)$")]
    private static partial Regex PlainUnit();

    [GeneratedRegex($"^{AnyUnit}(?:[ /*·]{AnyUnit})*$")]
    private static partial Regex Compound();
}
