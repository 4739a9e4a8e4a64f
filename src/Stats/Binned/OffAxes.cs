namespace GofStream.Stats.Binned;

/// <summary>What a reference or a model says of the entries that are in none of its cells.</summary>
/// <param name="Outside">Those off the axes, on the scale of <see cref="Comparison.Reference"/>; null where unknown.</param>
/// <param name="Flow">The same by side, on any scale for a model.</param>
internal sealed record OffAxes(double? Outside, FlowCounts? Flow)
{
    // Beyond this a simulation is as good as exact, and its counts would not be.
    private const double MostEffectiveEntries = 1e14;

    public static OffAxes Unknown { get; } = new(null, null);

    /// <summary>The entries on the axes that a model from a finite simulation is worth.</summary>
    public double? SimulatedEntries { get; private init; }

    public MissingShare? Missing { get; private init; }

    public static OffAxes Of(Histogram reference) => new(reference.Outside, reference.Flow) { Missing = MissingShare.Of(reference) };

    public static OffAxes Of(BinnedModel model) => new(model.OutsideShare / (1 - model.OutsideShare), model.Flow)
    {
        SimulatedEntries = model.EffectiveEntries < MostEffectiveEntries ? model.EffectiveEntries : null,
    };

    /// <summary>A weight on the scale of <see cref="Outside"/>, as the whole entries of the simulation where there is one.</summary>
    public double Counted(double weight) => SimulatedEntries is { } entries ? Math.Round(weight * entries) : weight;
}
