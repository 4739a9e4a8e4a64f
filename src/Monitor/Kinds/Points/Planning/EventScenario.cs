using GofStream.Contracts;
using GofStream.Monitor.Kinds;
using GofStream.Stats;

namespace GofStream.Monitor.Planning;

/// <summary>The good windows of an unbinned monitor.</summary>
internal sealed class EventScenario : Scenario
{
    /// <summary>Every event of a window is drawn, also those that the monitor will not test.</summary>
    private const int MostEntries = 1_000_000;

    /// <summary>With fewer good events than this for each tested one, a window has many of them twice.</summary>
    private const int AmpleEvents = 10;

    private const int TypicalEvents = 20_000;

    public EventScenario(MonitorSettings settings, PlanOptions options)
        : base(settings, options, testedShare: 1, notes: [])
    {
        if (Entries > MostEntries)
        {
            throw new RefusalException(
                $"windows of up to {MostEntries:N0} events can be simulated, and only {settings.MaxEvents:N0} of them are tested; "
                + "give fewer with --entries");
        }

        var like = options.Like is null ? null : PointData.Of(options.Like);
        if (like is { Count: < 2 })
        {
            throw new RefusalException("the file of --like has fewer than 2 events with a number in each of its columns; name another");
        }

        Truth = settings.Reference.Given is UnbinnedReference given
            ? given.Truth(like)
                ?? throw new RefusalException("its model is fitted to the data; name a file of good events with --like")
            : new Resampled(like
                ?? throw new RefusalException("it is unbinned and learns its reference; name a file of good events with --like"));
        Typical = Points.Draw(Truth, TypicalEvents, new SeededRandom(options.Seed, stream: -1));
        if (Truth is Resampled { Count: var count } && count < AmpleEvents * Tested)
        {
            Notes.Add($"Windows were drawn from only {count:N0} good events, so shifts may look easier to catch than they are.");
        }
    }

    /// <summary>What good events are drawn from.</summary>
    public IPointModel Truth { get; }

    /// <summary>Good events, among which the places and sizes of faults are found.</summary>
    public Points Typical { get; }

    public override int AffordableRuns => (int)(2_000 / Tested);

    private double Tested => Math.Min(Entries, Settings.MaxEvents);

    public override int DrawPlace(SeededRandom random) => random.Next(Typical.Count);

    protected override Reference DrawReference(long entries, string description, SeededRandom random) =>
        UnbinnedReference.Of([.. Points.Draw(Truth, (int)entries, random).Values], Truth.Dimensions, description);

    protected override IDetector AtRate(double rate) => new EventDetector(this, rate, (_, _) => true);

    protected override IEnumerable<Fault> FaultsOfShape() => EventFaults.Of(this);
}

/// <summary>Changes a good event in place, and says whether it is recorded.</summary>
internal delegate bool EventChange(Span<double> point, SeededRandom random);

/// <summary>Fills batches with events that come at a multiple of the good rate.</summary>
internal sealed record EventDetector(EventScenario Scenario, double Rate, EventChange Change) : IDetector
{
    public BinnedBatch Fill(BinnedBatch empty, SeededRandom random)
    {
        var dimensions = Scenario.Truth.Dimensions;
        var values = new double[Scenario.DrawEntries(Rate, random) * dimensions];
        for (var filled = 0; filled < values.Length;)
        {
            var point = values.AsSpan(filled, dimensions);
            Scenario.Truth.Draw(random, point);
            filled += Change(point, random) ? dimensions : 0;
        }

        return empty with { Points = values };
    }
}
