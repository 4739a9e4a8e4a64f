using GofStream.Stats;

namespace GofStream.Studies;

/// <summary>A null hypothesis, and an alternative that a test should tell from it.</summary>
/// <param name="Name">
/// What the case is listed as. Its random numbers derive from this, so they do not depend on the other cases.
/// </param>
/// <param name="Null">
/// The model that is tested, or that of the first sample. A parameter from <see cref="Parameter.FitFrom"/> is estimated, and its
/// start is its true value.
/// </param>
/// <param name="Alternative">The model that the data follow, or that of the second sample.</param>
/// <param name="Points">The size of each sample.</param>
public sealed record StudyCase(string Name, IPointModel Null, IPointModel Alternative, int Points);
