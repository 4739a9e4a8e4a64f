using GofStream.Contracts;
using GofStream.Ingest;
using GofStream.Monitor;
using GofStream.Stats;

namespace GofStream.Cli.Compare;

/// <summary>One histogram in one file. <c>Read</c> is null where the file lacks it.</summary>
internal sealed record Source(string File, Func<HistogramData>? Read);

/// <summary>What is drawn of a histogram.</summary>
internal sealed record HistogramMaps(ComparedMaps Maps, string? XLabel, string? YLabel);

/// <summary>Brings one histogram of a run and of its references onto one grid and tests it, or says why that cannot be done.</summary>
internal sealed class HistogramComparison
{
    // Chance leaves a histogram of so many entries empty in fewer than one run of a hundred million.
    private const int WellFilled = 20;

    private readonly string name;
    private readonly List<string> notes = [];

    public HistogramComparison(string name, Source run, IReadOnlyList<Source> references, RunComparison comparison)
    {
        this.name = name;
        var good = references.Select(ReadReference).OfType<(string File, HistogramData Data)>().ToList();
        try
        {
            Result = run.Read is null
                ? Untested(Problems.Missing, "It is missing from the run.", isFlagged: good.Count == references.Count)
                : Compare(run.Read(), good, references, comparison);
        }
        catch (Exception refusal) when (refusal is InputException or RefusalException)
        {
            var problem = refusal is InputException { Reason: Reasons.Binning } ? Problems.Binning : Problems.Unusable;
            Result =
                Untested(problem, Sentence(refusal.Message), isFlagged: good.TrueForAll(each => IsUsable(each.Data)) && good.Count > 0);
        }
    }

    public ComparedHistogram Result { get; }

    /// <summary>Null where it was not tested.</summary>
    public Func<HistogramMaps>? Draw { get; private set; }

    private static string Sentence(string text) => $"{char.ToUpperInvariant(text[0])}{text[1..].TrimEnd('.')}.";

    private static bool IsEmpty(HistogramData histogram) => !histogram.Values.Span.ContainsAnyExcept(0);

    // Negative weights cancel a part of the positive ones. Where they cancel most, the cells were set to fitted values or the like.
    private static void CheckIsDistribution(HistogramData histogram)
    {
        var values = histogram.Values.ToArray();
        if (values.Sum() < values.Sum(Math.Abs) / 4)
        {
            throw new InputException("its cells hold values of both signs, not entries or their weights");
        }
    }

    // What is just as unusable in the good runs, such as a histogram that holds fitted values, says nothing against this one.
    private static bool IsUsable(HistogramData histogram)
    {
        try
        {
            CheckIsDistribution(histogram);
            var variance = histogram.Variances.IsEmpty ? histogram.Values.ToArray().Sum() : histogram.Variances.ToArray().Sum();
            _ = DataKind.Of(histogram).DataOf(histogram);
            return Math.Pow(histogram.Values.ToArray().Sum(), 2) / variance >= WellFilled;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private (string File, HistogramData Data)? ReadReference(Source source)
    {
        try
        {
            return source.Read is null ? null : (source.File, source.Read());
        }
        catch (InputException refusal)
        {
            notes.Add($"Not read in {source.File}: {refusal.Message}.");
            return null;
        }
    }

    private ComparedHistogram Compare(
        HistogramData run, List<(string File, HistogramData Data)> good, IReadOnlyList<Source> references, RunComparison comparison)
    {
        if (good.Count == 0)
        {
            return notes.Count == 0
                ? Untested(Problems.New, "No reference has it.", isFlagged: false)
                : Untested(Problems.Unusable, "It cannot be read in any reference.", isFlagged: false);
        }

        var filled = good.FindAll(each => !IsEmpty(each.Data));
        if (IsEmpty(run) || filled.Count == 0)
        {
            return OfEmpty(run, good, filled.Count);
        }

        CheckIsDistribution(run);
        filled.ForEach(each => CheckIsDistribution(each.Data));
        var aligned = Align(ref run, filled);
        var kind = DataKind.Of([run, .. aligned]);
        var data = kind.DataOf(run);
        var samples = aligned.ConvertAll(kind.DataOf);
        if (samples.Count < references.Count)
        {
            notes.Add($"Only {samples.Count} of the {references.Count} references have it with entries and fitting bins.");
        }

        var mask = aligned.Append(run).SelectMany(histogram => histogram.Masked).Distinct().ToList();
        var finding = (comparison with { Options = comparison.Options with { Mask = mask } }).Compare(kind, data, samples);
        var result = finding.Result with { Notes = [.. notes, .. run.Warnings, .. finding.Result.Notes] };
        var verdict =
            Verdicts.From(result, finding.IsDrift ? Outcome.Drift : Outcome.Compatible, run.Grid) with { Level = comparison.Level };
        var titled = run;
        Draw = () => new HistogramMaps(finding.Draw(), titled.XLabel, titled.YLabel);
        return new ComparedHistogram(name, verdict)
        {
            Kind = kind.Name,
            Flagged = finding.IsDrift,
            References = samples.Count,
            Summary = finding.IsDrift ? Sentence(finding.Contrast ?? Verdicts.Describe(verdict, data)) : "No difference was found.",
        };
    }

    private ComparedHistogram OfEmpty(HistogramData run, List<(string File, HistogramData Data)> good, int filled)
    {
        if (!IsEmpty(run))
        {
            return Untested(Problems.Empty, "It is empty in the references, but not in the run.", IsUsable(run));
        }

        return filled == 0
            ? Untested(Problems.Empty, "It is empty, as it is in the references.", isFlagged: false)
            : Untested(Problems.Empty, "It is empty in the run, but not in the references.", good.TrueForAll(each => IsUsable(each.Data)));
    }

    /// <summary>The references whose bins fit the run's, with all of them on the coarsest of their grids.</summary>
    private List<HistogramData> Align(ref HistogramData run, List<(string File, HistogramData Data)> good)
    {
        var fitting = new List<HistogramData>();
        var refusals = new List<InputException>();
        foreach (var (file, reference) in good)
        {
            try
            {
                (run, var aligned) = Rebinning.Align(run, reference);
                fitting.Add(aligned);
            }
            catch (InputException refusal)
            {
                refusals.Add(refusal);
                notes.Add($"Its bins differ in {file}.");
            }
        }

        var grid = run.Grid;
        if (fitting.Count > 0 && good.Exists(each => each.Data.Grid.Cells > grid.Cells))
        {
            notes.Add($"Finer bins were summed to {grid}.");
        }

        return fitting.Count > 0 ? fitting.ConvertAll(reference => Rebinning.To(reference, grid)) : throw refusals[0];
    }

    private ComparedHistogram Untested(string problem, string summary, bool isFlagged) =>
        new(name, new Verdict { Entries = 0, Outcome = Outcome.NoData, Notes = [summary, .. notes] })
        {
            Problem = problem,
            Flagged = isFlagged,
            Summary = summary,
        };
}
