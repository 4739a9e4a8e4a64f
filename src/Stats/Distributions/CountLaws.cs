namespace GofStream.Stats.Distributions;

/// <summary>A log-concave distribution of a count. Counts are doubles, which are exact up to 2^53.</summary>
internal interface ICountLaw
{
    double Mean { get; }

    double Variance { get; }

    double Min { get; }

    double Max { get; }

    double LogProbability(double count);

    /// <summary>P(count + 1) / P(count).</summary>
    double Ratio(double count);

    /// <summary>The log-likelihood ratio of the law that is centred on a count to this one.</summary>
    double Deviance(double count);
}

internal readonly record struct PoissonLaw(double Mean) : ICountLaw
{
    public double Variance => Mean;

    public double Min => 0;

    public double Max => Mean > 0 ? double.PositiveInfinity : 0;

    public double LogProbability(double count) => SaddlePoint.LogPoisson(count, Mean);

    public double Ratio(double count) => Mean / (count + 1);

    public double Deviance(double count) => SaddlePoint.Deviance(count, Mean);
}

internal readonly record struct BinomialLaw(double Trials, double Probability) : ICountLaw
{
    public double Mean => Trials * Probability;

    public double Variance => Mean * (1 - Probability);

    public double Min => Probability < 1 ? 0 : Trials;

    public double Max => Probability > 0 ? Trials : 0;

    public double LogProbability(double count) => SaddlePoint.LogBinomial(count, Trials, Probability);

    public double Ratio(double count) => (Trials - count) * Probability / ((count + 1) * (1 - Probability));

    public double Deviance(double count) =>
        SaddlePoint.Deviance(count, Mean) + SaddlePoint.Deviance(Trials - count, Trials * (1 - Probability));
}

/// <summary>The marked entries among those drawn without replacement from a population.</summary>
internal readonly record struct HypergeometricLaw(double Population, double Marked, double Drawn) : ICountLaw
{
    public double Mean => Marked * (Drawn / Population);

    public double Variance => Mean * (1 - (Marked / Population)) * (Population - Drawn) / Math.Max(Population - 1, 1);

    public double Min => Math.Max(0, Marked - (Population - Drawn));

    public double Max => Math.Min(Marked, Drawn);

    public double LogProbability(double count) =>
        Among(Marked).LogProbability(count) + Among(Population - Marked).LogProbability(Drawn - count)
        - Among(Population).LogProbability(Drawn);

    public double Ratio(double count) =>
        (Marked - count) * (Drawn - count) / ((count + 1) * (Population - Marked - Drawn + count + 1));

    public double Deviance(double count) => Among(Marked).Deviance(count) + Among(Population - Marked).Deviance(Drawn - count);

    private BinomialLaw Among(double entries) => new(entries, Drawn / Population);
}
