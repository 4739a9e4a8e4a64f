namespace GofStream.Stats;

/// <summary>One part of a mixture.</summary>
/// <param name="Model">Its distribution.</param>
/// <param name="Weight">Its share of the points.</param>
/// <param name="Name">What its fitted values are reported under. Null: <c>part0</c>, <c>part1</c> and so on.</param>
public sealed record MixturePart(Model Model, Parameter Weight, string? Name = null);
