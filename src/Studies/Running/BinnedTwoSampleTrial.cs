using GofStream.Stats;

namespace GofStream.Studies;

/// <summary>Two samples on equal bins over the range of their pooled points.</summary>
internal sealed class BinnedTwoSampleTrial(StudyCase studyCase, StudyOptions options) : BinnedTrial(studyCase, options)
{
    protected override Func<TestOptions, TestResult> Prepare(Points data, SeededRandom random)
    {
        var first = Points.Draw(Case.Null, Case.Points, random);
        var grid = new Grid(AxisOf(0), data.Dimensions > 1 ? AxisOf(1) : null);
        var x = new Histogram(grid, first.Bin(grid).Counts);
        var y = new Histogram(grid, data.Bin(grid).Counts);
        return options => TwoSample.Test(x, y, options);

        Axis AxisOf(int coordinate)
        {
            double[] pooled = [.. first.Column(coordinate), .. data.Column(coordinate)];
            var min = pooled.Min();
            var max = pooled.Max();
            return Axis.Regular(Options.Bins, min, max > min ? max : min + 1);
        }
    }
}
