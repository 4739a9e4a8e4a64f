using GofStream.Ingest;
using GofStream.Stats;

namespace GofStream.Monitor;

/// <summary>A model as a configuration describes it, before it is known what it must fit.</summary>
public interface IModelSource
{
    /// <summary>Whether it is the one word <c>uniform</c>, which suits any grid.</summary>
    bool IsPlainUniform { get; }

    /// <summary>What to call it, such as the name of its type or its file.</summary>
    string Name { get; }

    /// <summary>The model on the binning's grid, or on that of the first file that it names; null where it has errors.</summary>
    (Model Model, Grid? Grid)? ReadForCells(Binning binning);

    /// <summary>The model of so many columns; null where it has errors.</summary>
    Model? ReadForPoints(int dimensions);
}
