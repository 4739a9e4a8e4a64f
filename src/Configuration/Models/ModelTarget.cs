using GofStream.Stats;

namespace GofStream.Configuration.Models;

/// <summary>The data that a model is for.</summary>
/// <param name="ReadShape">Reads a file of probabilities or counts.</param>
/// <param name="Grid">
/// The cells of histograms, where known. They give <c>uniform</c> its limits; without them those are fitted.
/// </param>
/// <param name="Dimensions">The coordinates of points. Null: those of the grid, or else as many as the description has.</param>
public sealed record ModelTarget(Func<string, BinnedModel> ReadShape, Grid? Grid = null, int? Dimensions = null)
{
    /// <summary>The coordinate of the data at which the model starts, inside a product or a copula.</summary>
    internal int FirstCoordinate { get; init; }

    /// <summary>How many model files are open around this one.</summary>
    internal int FileDepth { get; init; }

    internal Axis? AxisOf(int coordinate) => (FirstCoordinate + coordinate) switch
    {
        0 => Grid?.X,
        1 => Grid?.Y,
        _ => null,
    };
}
