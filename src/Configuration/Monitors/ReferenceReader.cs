using GofStream.Ingest;
using GofStream.Monitor;
using GofStream.Stats;

namespace GofStream.Configuration.Monitors;

/// <summary>Reads a monitor's references and their files. The first file gives its grid to a monitor that has no axes.</summary>
internal sealed class ReferenceReader
{
    private readonly ConfigScope monitor;
    private readonly DataKind kind;
    private readonly MonitorDocument document;
    private Binning binning;

    private ReferenceReader(MonitorDocument document, DataKind kind, Binning binning, ConfigScope monitor)
    {
        this.document = document;
        this.kind = kind;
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

        if (Grid is null && (document.X?.Column ?? document.Y?.Column) is not null && !HasBadAxes && !scope.HasErrors)
        {
            monitor["x"].Error("needs bins, min and max, or edges, to bin the events");
        }
    }

    public ReferenceRule Default { get; }

    public Dictionary<string, ReferenceRule> Cases { get; } = [];

    public Grid? Grid => binning.Grid;

    private bool HasBadAxes =>
        monitor["x"].HasErrors || monitor["y"].HasErrors || monitor["pixels"].HasErrors || monitor["columns"].HasErrors;

    public static ReferenceReader Read(MonitorDocument document, DataKind kind, Binning binning, ConfigScope monitor) =>
        new(document, kind, binning, monitor);

    private ReferenceRule Read(ReferenceChoiceDocument choice, ConfigScope scope, bool isOptional)
    {
        var given = new object?[] { choice.Histogram, choice.Events, choice.Model, choice.Learn, choice.Track }
            .Count(key => key is not null);
        if (choice is { History: not null, Track: null } && !scope.HasErrors)
        {
            scope["history"].Error("belongs to a tracked reference; add track: 200");
        }

        if ((given > 1 || (given == 0 && !isOptional)) && !scope.HasErrors)
        {
            scope.Error("needs exactly one of histogram, events, model, learn and track, as in { track: 200 }");
            return ReferenceRule.Learn();
        }

        var table = new TableOptions(choice.Layout, choice.Separator, choice.Decimal, choice.Encoding);
        var reading = scope.Try(() => table.ApplyTo(scope.Reading));
        if (choice.Track is { } windows)
        {
            return ReadTracked(windows, choice.History, scope, reading);
        }

        var reference = choice switch
        {
            _ when reading is null => null,
            { Histogram: { } path } => scope["histogram"].Try(() => ReadFile(path, scope, reading)),
            { Events: { } path } => scope["events"].Try(() => ReadFile(path, scope, reading)),
            { Model: { } model } when !scope["model"].HasErrors && !HasBadAxes =>
                scope["model"].Try(() => kind.ModelReference(new ConfiguredModel(model, scope["model"], table), binning)),
            _ => null,
        };
        binning = binning with { Grid = reference?.Grid is { } own ? BinLabels.Adopt(binning.Grid ?? own, own) : binning.Grid };
        return reference is not null ? ReferenceRule.Of(reference)
            : scope["learn"].Try(() => ReferenceRule.Learn(choice.Learn ?? ReferenceRule.DefaultWindows))
                ?? ReferenceRule.Learn();
    }

    private ReferenceRule ReadTracked(int windows, string? path, ConfigScope scope, ReadOptions? reading)
    {
        if (!kind.CanTrack)
        {
            scope["track"].Error($"a monitor of {kind} cannot track; use learn, or monitor histograms of the counts");
            return ReferenceRule.Learn();
        }

        var ordered = binning with { KeepsOrder = document.Window?.Entries is not null };
        var subscription = new Subscription("history", document.Source ?? document.Name, ordered);
        var history = path is null || reading is null || HasBadAxes || subscription.Source is null
            ? null
            : scope["history"].Try(() => HistoryReader.Read(path, subscription, reading, scope["history"]));
        binning = binning with { Grid = binning.Grid ?? history?.Grid };
        return scope["track"].Try(() => ReferenceRule.Track(windows, history)) ?? ReferenceRule.Track();
    }

    private Reference? ReadFile(string path, ConfigScope scope, ReadOptions reading)
    {
        var full = scope.ResolvePath(path);
        var name = Path.GetFileName(path);
        using var file = new DataFile(full, DataFiles.For(binning, reading));
        file.CheckExists();
        return HasBadAxes ? null : kind.ReadReference(file, binning, name);
    }
}
