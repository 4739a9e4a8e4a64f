using Create = System.Func<GofStream.Stats.Unbinned.FitSetting, GofStream.Stats.Unbinned.FitStatistic>;

namespace GofStream.Stats.Unbinned;

/// <summary>Writes the values of a group of methods for one sample. Large values are extreme. Thread-safe.</summary>
internal delegate void FitStatistic(FitSample sample, Span<double> values);

/// <summary>What a method may prepare before it sees a sample.</summary>
/// <param name="Model">The fitted model.</param>
/// <param name="Points">The size of the data, which sets bandwidths.</param>
/// <param name="Seed">For a method that draws from the model; the same for the data and all replicates.</param>
internal sealed record FitSetting(IPointModel Model, int Points, long Seed);

/// <summary>A model, and data at which to ask it what it can do.</summary>
internal sealed record FitSubject(IPointModel Model, Points Data)
{
    public string? NeedsCdf => double.IsNaN(Model.Cdf(Data[0])) ? "the model has no distribution function" : null;

    public string? NeedsDensity => double.IsNaN(Model.Density(Data[0])) ? "the model has no density" : null;

    public string? NeedsPlaneAndCdf => TwoSampleMethods.NeedsPlane(Model.Dimensions) ?? NeedsCdf;
}

/// <summary>The goodness-of-fit methods for points.</summary>
internal static class FitMethods
{
    public static PointMethodCatalog<FitSubject, Create> Catalog { get; } = new(
        new(["qKS", "qK", "qCvM", "qAD"], _ => QuickGaps.Compute, subject => subject.NeedsCdf),
        new(["BB"], _ => BickelBreiman.Compute, subject => subject.NeedsDensity),
        new(["BR"], setting => new BakshaevRudzkis(setting).Compute),
        new(["KSD"], _ => SteinDiscrepancy.Compute, subject => subject.NeedsDensity),
        new(["FF"], _ => FasanoFranceschini.Compute, subject => subject.NeedsPlaneAndCdf),
        new(["RK"], _ => RipleyK.Compute, subject => subject.NeedsPlaneAndCdf),
        new(["ES"], _ => ModelChisquare.EqualSize, subject => subject.NeedsPlaneAndCdf),
        new(["EP"], ModelChisquare.EqualProbability, subject => subject.NeedsPlaneAndCdf));

    /// <summary>The paper's recommendations.</summary>
    public static string[] Defaults(int dimensions) =>
        dimensions == 2 ? ["qK", "qCvM", "qAD", "BR", "FF", "RK", "EP"] : ["qK", "qCvM", "qAD", "BR"];

    public static MethodChoice<Create> Choose(FitSubject subject, TestOptions options, List<string> notes) =>
        Catalog.Choose(
            options.Methods ?? Defaults(subject.Model.Dimensions), subject, [.. options.Statistics.Select(Own)], notes);

    private static MethodGroup<FitSubject, Create> Own(IStatistic statistic) => statistic is IPointFitStatistic own
        ? new([own.Name], _ => (sample, values) => values[0] = own.Compute(sample.Points, sample.Model))
        : throw new RefusalException($"{statistic.Name} must implement {nameof(IPointFitStatistic)} to join this test");
}
