using static GofStream.Stats.CopulaFamily;

namespace GofStream.Stats.Tests.Models;

public sealed class ArchimedeanTests
{
    private static readonly Model Unit = Model.Uniform(0, 1);

    public static TheoryData<CopulaFamily, double> Copulas => new()
    {
        { Clayton, 0.5 }, { Clayton, 8 }, { Frank, 1 }, { Frank, 20 }, { Gumbel, 1 }, { Gumbel, 2 }, { Joe, 1 }, { Joe, 1.15 }, { Joe, 3 },
    };

    [Theory]
    [MemberData(nameof(Copulas))]
    public void Each_pair_has_the_copula_of_two_coordinates(CopulaFamily family, double theta) => Assert.Equal(
        Model.Copula(family, theta, Unit, Unit).Cdf([0.3, 0.6]), Tied(family, theta).Cdf([1, 0.3, 1, 0.6, 1]), 1e-12);

    [Theory]
    [MemberData(nameof(Copulas))]
    [InlineData(Clayton, 200)]
    [InlineData(Frank, 200)]
    [InlineData(Gumbel, 200)]
    [InlineData(Joe, 200)]
    public void Drawn_points_follow_the_distribution_function_and_have_a_density(CopulaFamily family, double theta)
    {
        const int Count = 10_000;
        var model = Tied(family, theta);
        var points = Points.Draw(model, Count, new SeededRandom(1));
        double[][] corners = [[0.5, 0.6, 0.7, 0.8, 0.9], [0.9, 0.9, 0.9, 0.9, 0.9], [0.1, 1, 1, 1, 0.15]];

        Assert.All(corners, corner =>
        {
            var share = model.Cdf(corner);
            var below = Enumerable.Range(0, Count).Count(i => Enumerable.Range(0, 5).All(d => points[i][d] <= corner[d]));
            Assert.Equal(share, (double)below / Count, 4 * Math.Sqrt(share * (1 - share) / Count));
        });
        Assert.All(Enumerable.Range(0, 200), i => Assert.InRange(model.Density(points[i]), double.Epsilon, double.MaxValue));
    }

    [Theory]
    [MemberData(nameof(Copulas))]
    public void The_density_is_the_derivative_of_the_distribution_function(CopulaFamily family, double theta)
    {
        const double Half = 0.002;
        var model = Tied(family, theta);
        double[] centre = [0.55, 0.6, 0.5, 0.58, 0.62];

        var mass = Enumerable.Range(0, 32).Sum(corner => (int.PopCount(corner) % 2 == 0 ? 1 : -1)
            * model.Cdf([.. centre.Select((value, d) => ((corner >> d) & 1) == 0 ? value + Half : value - Half)]));

        Assert.Equal(1, mass / Math.Pow(2 * Half, 5) / model.Density(centre), 0.01);
    }

    [Theory]
    [InlineData(Clayton)]
    [InlineData(Frank)]
    [InlineData(Gumbel)]
    [InlineData(Joe)]
    public void A_fit_finds_theta_and_the_marginals(CopulaFamily family)
    {
        Model With(Parameter theta, Parameter rate) => Model.Copula(family, theta, [Unit, Model.Exponential(rate), Unit, Unit]);

        var fitted = With(Parameter.Fit, Parameter.Fit).Fit(Points.Draw(With(3, 2), 2_000, new SeededRandom(2))).Fitted;

        Assert.Equal(3, fitted["theta"], 0.3);
        Assert.Equal(2, fitted["x1.rate"], 0.15);
    }

    [Theory]
    [InlineData(Galambos, 2, "ties only 2 coordinates")]
    [InlineData(Frank, -2, "must be above 0")]
    [InlineData(Clayton, 201, "must be between")]
    public void What_has_no_copula_above_two_coordinates_is_refused(CopulaFamily family, double theta, string message) =>
        Assert.Contains(message, Assert.Throws<RefusalException>(() => Tied(family, theta)).Message);

    private static Model Tied(CopulaFamily family, double theta) => Model.Copula(family, theta, [Unit, Unit, Unit, Unit, Unit]);
}
