using static GofStream.Stats.Parameter;

namespace GofStream.Stats.Tests.Models;

public sealed class ConditionalTests
{
    private static readonly Grid Plane = new(Axis.Regular(24, -3, 3), Axis.Regular(20, -2, 4));

    // A normal x with a normal y on a straight line is the bivariate normal, whose cells come from another formula.
    [Theory]
    [InlineData(1)]
    [InlineData(0.01)]
    public void Cells_and_the_distribution_function_are_right_however_closely_y_follows_x(double width)
    {
        var spread = double.Hypot(1, width);
        var same = Model.Normal([0, 0.1], [1, spread], [1 / spread]);
        var model = Model.Conditional(Model.Normal(0, 1), x => Model.Normal(x + 0.1, width));

        var expected = same.Bin(Plane);
        var found = model.Bin(Plane);

        Assert.Equal(expected.Probabilities.ToArray(), found.Probabilities.ToArray(), (a, b) => Math.Abs(a - b) < 2e-6);
        Assert.Equal(expected.OutsideShare!.Value, found.OutsideShare!.Value, 1e-6);
        Assert.Equal(same.Cdf([0.7, 0.4]), model.Cdf([0.7, 0.4]), 1e-9);
    }

    [Fact]
    public void The_quick_distribution_function_of_the_tests_on_points_is_close_where_y_is_wide()
    {
        var model = Model.Conditional(Model.Beta(2, 2), x => Model.Normal(x, 1));

        Assert.Equal(model.Cdf([0.7, 0.4]), model.ForStatistics.Cdf([0.7, 0.4]), 1e-4);
    }

    [Fact]
    public void Points_and_histograms_give_back_the_parameters_of_x_and_of_y()
    {
        var points = Points.Draw(Line(Model.Normal(0.2, 0.8), gain: 0.9, noise: 0.3), 10_000, new SeededRandom(1));
        var family = Line(Model.Normal(Fit, Fit), FitFrom(0.5), FitFrom(1));

        IReadOnlyDictionary<string, double>[] fits = [family.Fit(points).Fitted, family.Fit(points.Bin(Plane), []).Parameters];

        // The largest standard error, that of x's mean, is 0.008.
        Assert.All(fits, fitted =>
        {
            Assert.Equal(0.2, fitted["x.mean"], 0.025);
            Assert.Equal(0.8, fitted["x.sd"], 0.025);
            Assert.Equal(0.9, fitted["y.gain"], 0.015);
            Assert.Equal(0.3, fitted["y.noise"], 0.01);
        });
    }

    [Fact]
    public void A_fitted_line_passes_with_another_gain_and_fails_with_a_bend()
    {
        var x = Model.Normal(0, 1);
        var family = Line(x, FitFrom(1), 0.2);
        double PValue(Model truth) =>
            GoodnessOfFit.Test(Points.Draw(truth, 2_000, new SeededRandom(2)).Bin(Plane), family, new() { Replicates = 39 }).PValue;

        Assert.InRange(PValue(Line(x, 0.8, 0.2)), 0.1, 1);
        Assert.Equal(0.025, PValue(Model.Conditional(x, at => Model.Normal(at + (0.05 * at * at), 0.2))));
    }

    [Fact]
    public void There_are_no_points_where_y_has_no_distribution()
    {
        var model = Model.Conditional(Model.Normal(5, 1), x => Model.Normal(0, x));

        Assert.Equal(0, model.Density([-1, 0]));
        Assert.Equal(0.5, model.Cdf([double.PositiveInfinity, 0]), 1e-6);
    }

    [Fact]
    public void Mistakes_are_refused_with_how_to_mend_them()
    {
        (Func<object> Build, string Message)[] cases =
        [
            (() => Line(Model.Normal(0, 1), Fit, 1), "the fit of gain needs a start"),
            (() => Line(Model.Uniform(2), 1, 1), "must have 1 dimension, not 2"),
            (() => Model.Conditional(Model.Normal(1, 1), x => Model.Normal(0, x)), "y has no distribution at x = -0.6449: sd"),
            (() => Model.Conditional(Model.Normal(1, 1), x => Model.Normal(x, Fit)), "take what is fitted from the parameters"),
        ];

        Assert.All(cases, bad => Assert.Contains(bad.Message, Assert.Throws<RefusalException>(bad.Build).Message));
    }

    private static Model Line(Model x, Parameter gain, Parameter noise) => Model.Conditional(
        x,
        new OrderedDictionary<string, Parameter> { ["gain"] = gain, ["noise"] = noise },
        (at, values) => Model.Normal(values[0] * at, values[1]),
        "normal(gain x, noise)");
}
