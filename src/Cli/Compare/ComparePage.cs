using GofStream.Cli.Pages;
using GofStream.Cli.Plots;
using GofStream.Contracts;
using GofStream.Stats;

namespace GofStream.Cli.Compare;

/// <summary>The page that <c>compare --report</c> writes.</summary>
internal sealed class ComparePage(ComparedRun run, Func<string, HistogramMaps> draw)
{
    // A browser still opens the page at once with so many.
    private const int MostDrifting = 300;
    private const int MostAgreeing = 50;

    private readonly List<ComparedHistogram> drawn =
    [
        .. run.Histograms.Where(histogram => histogram.Outcome == Outcome.Drift).Take(MostDrifting),
        .. run.Histograms.Where(histogram => histogram.Outcome == Outcome.Compatible).Take(MostAgreeing),
    ];

    public void Write(string path)
    {
        var facts = CompareReport.FactsOf(run).Select(fact => Html.Of($"""<p><span class="muted">{fact.Label}</span> {fact.Text}</p>"""));
        var others = run.Others.Select(other => Html.Of($"<tr><td>{other.Name}</td><td>{other.Problem}</td></tr>")).ToList();
        Html[] parts =
        [
            Html.Join(facts),
            Table("Flagged", histogram => histogram.Flagged, isOpen: true),
            Articles("Drift, the worst first", Outcome.Drift),
            Table("Not tested", histogram => histogram is { Flagged: false, Problem: not null }, isOpen: true),
            Table("Compatible", histogram => histogram.Outcome == Outcome.Compatible, isOpen: false),
            Articles("Compatible, the closest to drift first", Outcome.Compatible),
            Folded("Not read", others, Html.Of($"<th>Object</th><th>Reason</th>"), isOpen: false),
        ];
        ReportPage.Write(path, run.Summary.TrimEnd('.'), Html.Join(parts));
    }

    private static Html Badge(ComparedHistogram histogram) => histogram switch
    {
        { Flagged: true } => Html.Of($"""<span class="badge critical">{histogram.Problem ?? "drift"}</span>"""),
        { Problem: { } problem } => Html.Of($"""<span class="badge warning">{problem}</span>"""),
        _ => Html.Of($"""<span class="badge good">compatible</span>"""),
    };

    private static string NameOf(ComparedHistogram histogram) => histogram.Name.Length > 0 ? histogram.Name : "(no name)";

    private static Html Folded(string heading, List<Html> rows, Html headings, bool isOpen) => rows.Count == 0 ? Html.Empty : Html.Of($"""
        <section><details {(isOpen ? "open" : "")}><summary><b>{heading}: {rows.Count:N0}</b></summary>
        <table><tr>{headings}</tr>{rows}</table></details></section>
        """);

    private Html Table(string heading, Func<ComparedHistogram, bool> isListed, bool isOpen) => Folded(
        heading,
        [.. run.Histograms.Where(isListed).Select(Row)],
        Html.Of($"""<th style="width: 28%">Histogram</th><th>Outcome</th><th class="numeric">p-value</th><th>Finding</th>"""),
        isOpen);

    private Html Row(ComparedHistogram histogram)
    {
        var index = drawn.IndexOf(histogram);
        var name = index < 0 ? Html.Of($"{NameOf(histogram)}") : Html.Of($"""<a href="#h{index}">{NameOf(histogram)}</a>""");
        var pValue = histogram.PValue is { } known ? Figures.PValue(known) : "";
        return Html.Of(
            $"""<tr><td>{name}</td><td>{Badge(histogram)}</td><td class="numeric">{pValue}</td><td>{histogram.Summary}</td></tr>""");
    }

    private Html Articles(string heading, Outcome outcome)
    {
        var shown = drawn.FindAll(histogram => histogram.Outcome == outcome);
        var all = run.Histograms.Count(histogram => histogram.Outcome == outcome);
        var part = all > shown.Count ? $": {shown.Count:N0} of {all:N0}" : "";
        return all == 0 ? Html.Empty : Html.Of($"<section><h2>{heading}{part}</h2>{shown.Select(Article)}</section>");
    }

    private Html Article(ComparedHistogram histogram)
    {
        var (maps, xLabel, yLabel) = draw(histogram.Name);
        var regions = histogram.Outcome == Outcome.Drift ? histogram.Regions : [];
        var figures = MapFigures.Of(new Comparison
        {
            Data = maps.Observed,
            Values = maps.Values,
            Expected = maps.Expected,
            Pulls = maps.Pulls,
            Regions = [.. regions.Select(region => new CellBlock(region.X[0], region.X[1], region.Y[0], region.Y[1]))],
            XLabel = xLabel ?? "x",
            YLabel = yLabel ?? "y",
        });
        var facts = $"{histogram.Kind}, {histogram.Entries:N0} entries, p = {Figures.PValue(histogram.PValue!.Value)}";
        var notes = (histogram.Notes ?? []).Select(note => Html.Of($"""<p class="note">{note}</p>"""));
        return Html.Of($"""
            <article id="h{drawn.IndexOf(histogram)}"><h3>{NameOf(histogram)}</h3>
            <p>{Badge(histogram)} <span class="muted">{facts}</span></p><p>{histogram.Summary}</p>{notes}{figures}</article>
            """);
    }
}
