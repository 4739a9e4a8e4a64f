using GofStream.Stats;
using GofStream.Stats.Models;

namespace GofStream.Studies;

/// <summary>
/// Goodness of fit on bins between the null model's marginal quantiles, which on the unit square are equal bins. The outer bins
/// are open, so that no point is lost and none gives itself away by falling off the axes.
/// </summary>
internal sealed class BinnedFitTrial : BinnedTrial
{
    private const double Far = 1e150;

    private readonly Grid quantiles;
    private readonly BinnedModel model;

    public BinnedFitTrial(StudyCase studyCase, StudyOptions options)
        : base(studyCase, options)
    {
        if (studyCase.Null is not Model { Dimensions: 2, HasFittedParameters: false } nullModel)
        {
            throw new RefusalException(
                $"{studyCase.Name}: a binned study needs a null Model of 2 dimensions with fixed parameters");
        }

        quantiles = new Grid(AxisOf(0), AxisOf(1));
        model = new BinnedModel(Grid.Unit(options.Bins, options.Bins), nullModel.Bin(quantiles).Probabilities);

        Axis AxisOf(int coordinate) => Axis.FromEdges([
            -Far,
            .. Enumerable.Range(1, options.Bins - 1).Select(
                i => Marginals.Quantile(nullModel, coordinate, (double)i / options.Bins)),
            Far]);
    }

    protected override Func<TestOptions, TestResult> Prepare(Points data, SeededRandom random)
    {
        var histogram = new Histogram(model.Grid, data.Bin(quantiles).Counts);
        return options => GoodnessOfFit.Test(histogram, model, options);
    }
}
