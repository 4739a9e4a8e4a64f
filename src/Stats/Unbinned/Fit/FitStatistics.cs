namespace GofStream.Stats.Unbinned;

/// <summary>
/// The chosen goodness-of-fit methods. What they prepare is kept for the data's model, which a fixed one always is.
/// </summary>
internal sealed class FitStatistics
{
    private readonly MethodChoice<Func<FitSetting, FitStatistic>> methods;
    private readonly FitSetting setting;
    private readonly FitStatistic[] prepared;

    public FitStatistics(MethodChoice<Func<FitSetting, FitStatistic>> methods, FitSetting setting)
    {
        this.methods = methods;
        this.setting = setting;
        prepared = [.. methods.Groups.Select(group => group.Create(SettingFor(setting.Model)))];
    }

    public double[] Compute(Points points, IPointModel model)
    {
        var sample = new FitSample(points, ForStatistics(model));
        var all = new double[methods.ValueCount];
        var first = 0;
        foreach (var (index, (count, create)) in methods.Groups.Index())
        {
            var statistic = ReferenceEquals(model, setting.Model) ? prepared[index] : create(SettingFor(model));
            statistic(sample, all.AsSpan(first, count));
            first += count;
        }

        return Array.ConvertAll(methods.Positions, position => all[position]);
    }

    private static IPointModel ForStatistics(IPointModel model) => model is Model builtIn ? builtIn.ForStatistics : model;

    private FitSetting SettingFor(IPointModel model) => setting with { Model = ForStatistics(model) };
}
