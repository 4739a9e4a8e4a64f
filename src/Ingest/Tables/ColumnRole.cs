using System.Text.RegularExpressions;

namespace GofStream.Ingest;

/// <summary>What a heading says that its column is for.</summary>
internal enum Purpose
{
    Unknown,

    /// <summary>The contents of cells, beyond doubt.</summary>
    Counts,

    /// <summary>The contents of cells, or else something that each event has a number of, such as hits.</summary>
    MaybeCounts,
    Probability,
    Density,
    Error,
    Variance,

    /// <summary>Worked out from the contents or the edges, such as a percentage.</summary>
    Derived,
    LowerEdge,
    UpperEdge,
    Centre,
    BinNumber,
    EventNumber,
    Run,

    /// <summary>A part of a run, such as a luminosity section.</summary>
    Period,
    Time,
    Exposure,
}

/// <summary>A heading's purpose.</summary>
/// <param name="Purpose">What the column is for.</param>
/// <param name="Stem">The folded name; of an edge or centre, the quantity that it belongs to.</param>
internal sealed partial record ColumnRole(Purpose Purpose, string Stem)
{
    private const int LongestName = 64;
    private const string Edge = "(?:bin|edges?|bound|limit)*";

    private static readonly (Regex Pattern, Purpose Purpose)[] Patterns =
    [
        (CountsName(), Purpose.Counts),
        (ProbabilityName(), Purpose.Probability),
        (VarianceName(), Purpose.Variance),
        (ErrorName(), Purpose.Error),
        (DerivedName(), Purpose.Derived),
        (DensityName(), Purpose.Density),
        (MaybeCountsName(), Purpose.MaybeCounts),
        (RunName(), Purpose.Run),
        (PeriodName(), Purpose.Period),
        (TimeName(), Purpose.Time),
        (ExposureName(), Purpose.Exposure),
        (EventNumberName(), Purpose.EventNumber),
        (BinNumberName(), Purpose.BinNumber),
        (CentreName(), Purpose.Centre),
        (UpperEdgeName(), Purpose.UpperEdge),
        (LowerEdgeName(), Purpose.LowerEdge),
    ];

    public static ColumnRole Of(string heading)
    {
        // HEPData puts LOW and HIGH after the unit.
        var name = Suggestions.Fold(Bracketed().Replace(ColumnTitle.Parse(heading).Name, "")).Replace(".", "", StringComparison.Ordinal);
        foreach (var (pattern, purpose) in name.Length > LongestName ? [] : Patterns)
        {
            // The end of "phi" does not make it the upper edge of p.
            var isPhi = purpose == Purpose.UpperEdge && heading.Contains("phi", StringComparison.OrdinalIgnoreCase)
                && name.EndsWith("phi", StringComparison.Ordinal);
            if (!isPhi && pattern.Match(name) is { Success: true } match)
            {
                return new ColumnRole(purpose, match.Groups["stem"].Success ? match.Groups["stem"].Value : name);
            }
        }

        return new ColumnRole(Purpose.Unknown, name);
    }

    /// <summary>Whether the values are per unit of the axis, as in <c>dN/dpT</c> or <c>Events / GeV</c>.</summary>
    public static bool IsPerWidth(string heading) => Of(heading).Purpose == Purpose.Density || PerWidth().IsMatch(heading);

    [GeneratedRegex(@"\s*\[[^\]]*\]|\s+\([^)]*\)")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"d.*/\s*\(?d|/\s*[kmgt]?ev\b|/\s*(bin )?width", RegexOptions.IgnoreCase)]
    private static partial Regex PerWidth();

    [GeneratedRegex("^(counts?|entries)$")]
    private static partial Regex CountsName();

    [GeneratedRegex("^probabilit(y|ies)$")]
    private static partial Regex ProbabilityName();

    [GeneratedRegex("^(sumw2|sumofweightssquared|variances?|var)$")]
    private static partial Regex VarianceName();

    [GeneratedRegex(@"^(stat|syst?)($|[+,]|err|unc|up|down|low|high|plus|minus)|^(err|unc|sqrt)|(err|errors?|unc|uncertainty)\+?$"
        + "|^(sigma|sd|std|stddev|e[xy]|d[yn])$")]
    private static partial Regex ErrorName();

    [GeneratedRegex("^(cum|percent|pct|%|frac|proportion|share|rel(ative)?freq|norm|rate$|ndensity)|width$")]
    private static partial Regex DerivedName();

    [GeneratedRegex("^(density|pdf)$")]
    private static partial Regex DensityName();

    [GeneratedRegex("^(n|num|number|nb|no|#|total|bin)?(of)?(hits|events|evts|entries|cts|cnt|contents?|photons|triggers|occurrences)$"
        + "|counts?$|^(n|nhit|nevent|nevt|nobs|num|number|freq|frequency|occupancy|occ|yields?|size|hist|histo|histogram|sumw|0|observed"
        + "|values?|intensity|total)$")]
    private static partial Regex MaybeCountsName();

    [GeneratedRegex("^(from)?run(id|no|nr|num|number)?$")]
    private static partial Regex RunName();

    [GeneratedRegex("^(from)?(lumi|lumisection|lumiblock|luminosityblock|ls|lb|fill|spill|window|batch|period|subrun)"
        + "(id|no|nr|num|number)?$")]
    private static partial Regex PeriodName();

    [GeneratedRegex("^(time|timestamp|date|datetime|utc)$")]
    private static partial Regex TimeName();

    [GeneratedRegex("^(exposure|livetime)$")]
    private static partial Regex ExposureName();

    [GeneratedRegex("^(event|evt|entry|trigger|row|id)(id|no|nr|num|number)$|^(event|evt|entry|trigger|id)$")]
    private static partial Regex EventNumberName();

    [GeneratedRegex("^(i?bins?[xy]?|[xy]bin|i[xy]|i|j|index|idx|unnamed:0|bin(no|nr|num|number|index|id))$")]
    private static partial Regex BinNumberName();

    [GeneratedRegex("^(?:bin)?(?<stem>.*?)(?:bin)?(?:cent(?:er|re)s?|mids?|midpoint)$|^(?:bin)?cent(?:er|re)(?<stem>.+)$")]
    private static partial Regex CentreName();

    [GeneratedRegex($"^{Edge}(?<stem>.*?){Edge}(?:high|hi|upper|up|max|right|end|stop|to){Edge}$"
        + $"|^{Edge}(?:high|upper|max){Edge}(?<stem>.+)$")]
    private static partial Regex UpperEdgeName();

    [GeneratedRegex($"^{Edge}(?<stem>.*?){Edge}(?:(?:lower|low|lo|min|left|start|from){Edge}|edges?|breaks)$"
        + $"|^{Edge}(?:lower|low|min){Edge}(?<stem>.+)$")]
    private static partial Regex LowerEdgeName();
}
