using GofStream.Configuration.Models;
using GofStream.Ingest;
using GofStream.Monitor;
using GofStream.Stats;

namespace GofStream.Configuration.Monitors;

/// <summary>The model of a monitor's reference. Its errors are reported at its place in the configuration.</summary>
internal sealed class ConfiguredModel(ModelDocument document, ConfigScope scope, TableOptions table) : IModelSource
{
    public bool IsPlainUniform => document.IsPlainUniform();

    public string Name => Path.GetFileName(document.Type) ?? "";

    public (Model Model, Grid? Grid)? ReadForCells(Binning binning)
    {
        var grid = binning.Grid;
        BinnedModel ReadShape(string path)
        {
            var shape = DataFiles.ReadModel(path, binning with { Grid = grid }, table.ApplyTo(scope.Reading));
            grid ??= shape.Grid;
            return shape;
        }

        return ModelReader.Read(document, scope, new ModelTarget(ReadShape, binning.Grid)) is { } model ? (model, grid) : null;
    }

    public Model? ReadForPoints(int dimensions) => ModelReader.Read(
        document,
        scope,
        new ModelTarget(path => DataFiles.ReadModel(path, options: table.ApplyTo(scope.Reading)), Dimensions: dimensions));
}
