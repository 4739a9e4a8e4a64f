using GofStream.Configuration.Models;
using GofStream.Ingest;
using GofStream.Monitor;
using GofStream.Stats;

namespace GofStream.Configuration.Monitors;

/// <summary>Reads a monitor's references and their files. The first file gives its grid to a monitor that has no axes.</summary>
internal sealed class ReferenceReader
{
    private readonly ConfigScope monitor;
    private Binning binning;

    private ReferenceReader(MonitorDocument document, Binning binning, ConfigScope monitor)
    {
        this.binning = binning;
        this.monitor = monitor;
        var (reference, scope) = (document.Reference ?? new(), monitor["reference"]);
        Default = Read(reference, scope, isOptional: document.Reference is null || reference.By is not null);
        foreach (var (value, choice) in reference.Cases ?? new Dictionary<string, ReferenceChoiceDocument>())
        {
            Cases[value] = Read(choice ?? new(), scope["cases"][value], isOptional: false);
        }

        if (reference is { Cases: not null, By: null })
        {
            scope["cases"].Error("needs by: the label of the batches whose values these are");
        }

        if (this.binning is { Grid: null, Unbinned: false, Columns.Count: > 0 } && !HasBadAxes && !scope.HasErrors)
        {
            monitor["x"].Error("needs bins, min and max, or edges, to bin the events");
        }
    }

    public ReferenceRule Default { get; }

    public Dictionary<string, ReferenceRule> Cases { get; } = [];

    public Grid? Grid => binning.Grid;

    private bool HasBadAxes =>
        monitor["x"].HasErrors || monitor["y"].HasErrors || monitor["pixels"].HasErrors || monitor["columns"].HasErrors;

    public static ReferenceReader Read(MonitorDocument document, Binning binning, ConfigScope monitor) =>
        new(document, binning, monitor);

    private ReferenceRule Read(ReferenceChoiceDocument choice, ConfigScope scope, bool isOptional)
    {
        var given = new object?[] { choice.Histogram, choice.Events, choice.Model, choice.Learn }.Count(key => key is not null);
        if ((given > 1 || (given == 0 && !isOptional)) && !scope.HasErrors)
        {
            scope.Error("needs exactly one of histogram, events, model and learn, as in { learn: 20 }");
            return ReferenceRule.Learn();
        }

        var reference = choice switch
        {
            { Histogram: { } path } => scope["histogram"].Try(() => ReadFile(path, scope)),
            { Events: { } path } => scope["events"].Try(() => ReadFile(path, scope)),
            { Model: { } model } when !scope["model"].HasErrors && !HasBadAxes =>
                scope["model"].Try(() => ReadModel(model, scope["model"])),
            _ => null,
        };
        binning = binning with { Grid = binning.Grid ?? reference?.Grid };
        return reference is not null ? ReferenceRule.Of(reference)
            : scope["learn"].Try(() => ReferenceRule.Learn(choice.Learn ?? ReferenceRule.DefaultWindows))
                ?? ReferenceRule.Learn();
    }

    private Reference? ReadFile(string path, ConfigScope scope)
    {
        var full = scope.ResolvePath(path);
        var name = Path.GetFileName(path);
        using var file = new DataFile(full, scope.Reading);
        file.CheckExists();
        if (HasBadAxes)
        {
            return null;
        }

        if (binning.Unbinned)
        {
            return UnbinnedReference.Of(file.ReadPoints(binning), binning.Columns.Count, $"the events of {name}");
        }

        var data = file.ReadData(binning);
        return InputException.At(file.Name, () => !data.Variances.IsEmpty
            ? BinnedReference.Of(data.ToModel(), $"the weighted histogram {name}")
            : BinnedReference.Of(data.ToHistogram(), $"the histogram {name}"));
    }

    private Reference? ReadModel(ModelDocument document, ConfigScope scope)
    {
        if (!binning.Unbinned && document.IsPlainUniform())
        {
            return BinnedReference.Uniform;
        }

        Grid? ofFile = null;
        BinnedModel ReadShape(string path)
        {
            var shape = DataFiles.ReadModel(
                path, binning.Unbinned ? null : binning with { Grid = binning.Grid ?? ofFile }, scope.Reading);
            ofFile ??= shape.Grid;
            return shape;
        }

        var target = new ModelTarget(ReadShape, binning.Grid, binning.Unbinned ? binning.Columns.Count : null);
        if (ModelReader.Read(document, scope, target) is not { } model)
        {
            return null;
        }

        var description = $"the {(model.HasFittedParameters ? "fitted " : "")}model {Path.GetFileName(document.Type)}";
        if (binning.Unbinned)
        {
            return UnbinnedReference.Of(model, description, model.ToString());
        }

        var grid = binning.Grid ?? ofFile
            ?? throw new RefusalException("a model with parameters needs the monitor's axes; give x, and y in 2D");
        binning = binning with { Grid = grid };
        return model.HasFittedParameters
            ? BinnedReference.Of(model, description, model.ToString())
            : BinnedReference.Of(model.Bin(grid), description);
    }
}
