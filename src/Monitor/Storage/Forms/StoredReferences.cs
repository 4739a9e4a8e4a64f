using GofStream.Contracts;
using GofStream.Monitor.Kinds;
using GofStream.Monitor.References;
using GofStream.Stats;

namespace GofStream.Monitor.Storage;

internal sealed record StoredReference
{
    public required string Id { get; init; }

    public required ReferenceOrigin Origin { get; init; }

    public required string Description { get; init; }

    public required DateTimeOffset Created { get; init; }

    public string? Author { get; init; }

    public string? Comment { get; init; }

    public double? Windows { get; init; }

    public long[]? Counts { get; init; }

    public double? Outside { get; init; }

    public double[]? Flow { get; init; }

    public StoredMissing? Missing { get; init; }

    public IReadOnlyDictionary<string, double[]>? Values { get; init; }

    public DateTimeOffset? LastMatched { get; init; }

    public DateTimeOffset? DiffersSince { get; init; }

    public StoredTolerance? Tolerance { get; init; }

    public StoredRate? Rate { get; init; }

    public static StoredReference From(ReferenceVersion version) => new()
    {
        Id = version.Id,
        Origin = version.Origin,
        Description = version.Description,
        Created = version.Created,
        Author = version.Author,
        Comment = version.Comment,
        Windows = version.Windows,
        Counts = version.Data?.Counts,
        Outside = version.Data?.Outside,
        Flow = version.Data?.Flow?.ToArray(),
        Missing = StoredMissing.From(version.Data?.Missing),
        Values = version.Data?.Values is { Count: > 0 } values ? values : null,
        LastMatched = version.LastMatched,
        DiffersSince = version.DiffersSince,
        Tolerance = StoredTolerance.From(version.Tolerance),
        Rate = StoredRate.From(version.Rate),
    };

    public ReferenceVersion ToLive() => new()
    {
        Id = Id,
        Origin = Origin,
        Description = Description,
        Created = Created,
        Author = Author,
        Comment = Comment,
        Windows = Windows,
        Data = Counts is null && Values is null ? null : new()
        {
            Counts = Counts,
            Outside = Outside,
            Flow = Sides.Of(Flow),
            Missing = Missing?.ToLive(),
            Values = Values ?? DataArrays.NoValues,
        },
        LastMatched = LastMatched,
        DiffersSince = DiffersSince,
        Tolerance = Tolerance?.ToLive(),
        Rate = Rate?.ToLive(),
    };
}

internal sealed record StoredKeptWindow(
    string Result,
    DateTimeOffset End,
    byte[] Counts,
    long Entries,
    long? Outside = null,
    IReadOnlyDictionary<string, double[]>? Values = null,
    double? Exposure = null,
    byte[]? ExposedCounts = null,
    double[]? Flow = null,
    StoredMissing? Missing = null)
{
    public static StoredKeptWindow From(KeptWindow window) => new(
        window.Result,
        window.End,
        window.Counts,
        window.Entries,
        window.Outside,
        window.Values.Count > 0 ? window.Values : null,
        window.Exposure,
        window.ExposedCounts,
        window.Flow?.ToArray(),
        StoredMissing.From(window.Missing));

    public KeptWindow ToLive() => new()
    {
        Result = Result,
        End = End,
        Counts = Counts,
        Entries = Entries,
        Outside = Outside,
        Values = Values ?? DataArrays.NoValues,
        Exposure = Exposure,
        ExposedCounts = ExposedCounts,
        Flow = Sides.Of(Flow),
        Missing = Missing?.ToLive(),
    };
}

internal sealed record StoredMissing(long Missing, long Events)
{
    public static StoredMissing? From(MissingShare? share) => share is var (missing, events) ? new(missing, events) : null;

    public MissingShare ToLive() => new(Missing, Events);
}

internal sealed record StoredTolerance(double Spread, IReadOnlyList<IReadOnlyList<double>> Modes)
{
    public static StoredTolerance? From(LearntTolerance? tolerance) => tolerance is null ? null : new(tolerance.Spread, tolerance.Modes);

    public LearntTolerance ToLive() => new(Spread, Modes);
}

internal sealed record StoredRate(long[] Counts, double Exposure, int Windows, double Spread)
{
    public static StoredRate? From(LearntRate? rate) => rate is null ? null : new(rate.Counts, rate.Exposure, rate.Windows, rate.Spread);

    public LearntRate ToLive() => new(Counts, Exposure, Windows, Spread);
}
