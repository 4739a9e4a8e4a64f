using GofStream.Stats;
using GofStream.Stats.Models;

namespace GofStream.Studies;

/// <summary>
/// Goodness of fit on bins between the null model's marginal quantiles, which on the unit square are equal bins. The outer bins
/// are open, so that no point is lost and none gives itself away by falling off the axes. Estimated parameters are fitted to
/// the counts, as a monitor does, and the bins stay those of their true values.
/// </summary>
internal sealed class BinnedFitTrial : BinnedTrial
{
    private const double Far = 1e150;

    private readonly Grid quantiles;
    private readonly BinnedModel model;
    private readonly OnQuantiles? family;

    public BinnedFitTrial(StudyCase studyCase, StudyOptions options)
        : base(studyCase, options)
    {
        var given = studyCase.Null is EstimatedModel estimated ? estimated.Family : studyCase.Null;
        if (given is not Model { Dimensions: 2 } nullModel)
        {
            throw new RefusalException($"{studyCase.Name}: a binned study needs a null Model of 2 dimensions");
        }

        quantiles = new Grid(AxisOf(0), AxisOf(1));
        model = new BinnedModel(Grid.Unit(options.Bins, options.Bins), nullModel.Bin(quantiles).Probabilities);
        family = nullModel.HasFittedParameters ? new OnQuantiles(nullModel, quantiles) : null;

        Axis AxisOf(int coordinate) => Axis.FromEdges([
            -Far,
            .. Enumerable.Range(1, options.Bins - 1).Select(
                i => Marginals.Quantile(nullModel, coordinate, (double)i / options.Bins)),
            Far]);
    }

    protected override Func<TestOptions, TestResult> Prepare(Points data, SeededRandom random)
    {
        var histogram = new Histogram(model.Grid, data.Bin(quantiles).Counts);
        return options => family is null ? GoodnessOfFit.Test(histogram, model, options) : GoodnessOfFit.Test(histogram, family, options);
    }

    /// <summary>The tests see equal bins on the unit square, and the fit sees their true edges.</summary>
    private sealed class OnQuantiles(Model family, Grid quantiles) : IBinnedFamily
    {
        public BinnedFit Fit(Histogram data, IReadOnlyList<CellBlock> mask)
        {
            var fit = family.Fit(new Histogram(quantiles, data.Counts), mask);
            return fit with { Model = new BinnedModel(data.Grid, fit.Model.Probabilities) };
        }
    }
}
