using CustomStatistic;
using GofStream.Stats;
using GofStream.Studies;

// Cherenkov photons lie on a ring of unknown radius. These lie on one that is squashed by 5%.
var squashed = Points.Draw(new Ring(radius: 10, squash: 0.05), 250, new SeededRandom(1));
var result = GoodnessOfFit.Test(squashed, new Ring(radius: 1), new() { Statistics = [new Ellipticity()], Replicates = 999 });

Console.WriteLine($"Combined p = {result.PValue}, fitted radius {result.Fitted["radius"]:0.00}");
foreach (var test in result.Tests)
{
    Console.WriteLine($"  {test.Method,-12} p = {test.PValue}");
}

foreach (var note in result.Notes)
{
    Console.WriteLine($"  {note}");
}

// How does the statistic do on two of the paper's cases, a correlation and a shift?
var study = PowerStudy.Run(new()
{
    Form = StudyForm.Unbinned,
    Cases = StudyCases.Select(Problem.Fit, ["3", "16"]),
    Methods = ["qKS", "EP"],
    Statistics = [new Ellipticity()],
    Runs = 200,
});

foreach (var (studyCase, power, _) in study.Cases)
{
    Console.WriteLine(
        $"{studyCase.Name}: {string.Join(", ", power.Select(method => $"{method.Key} {100 * method.Value.Value:0}%"))}");
}
