namespace GofStream.Stats;

/// <summary>A statistic of your own, for <see cref="TestOptions.Statistics"/>. Large values must mean disagreement.</summary>
public interface IStatistic
{
    /// <summary>The name under which its result is listed.</summary>
    string Name { get; }
}
