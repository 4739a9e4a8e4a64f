using System.ComponentModel;
using GofStream.Configuration.Models;

namespace GofStream.Configuration;

/// <summary>One reference, as it is written.</summary>
public record ReferenceChoiceDocument
{
    [Description("A file with a histogram of good data, or with events to bin. "
        + "One with weights is taken as a model with their uncertainty.")]
    public string? Histogram { get; init; }

    [Description("A file of good events.")]
    public string? Events { get; init; }

    [Description("uniform, a file of probabilities, or a model with parameters.")]
    public ModelDocument? Model { get; init; }

    [Description("Learn it from this many windows.")]
    public int? Learn { get; init; }

    [Description("Follow about this many accepted windows, and learn how good ones vary. 200 suits most detectors.")]
    public int? Track { get; init; }

    [Description("With track: a file, or a pattern of files, of earlier batches to learn from before the first window.")]
    public string? History { get; init; }

    [Description("What the rows of the file are, where it does not show: events, cells, matrix or series.")]
    public string? Layout { get; init; }

    [Description("The file's separator, where it does not show: one character, tab or space.")]
    public string? Separator { get; init; }

    [Description("The file's decimal mark, where it does not show: point or comma.")]
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1720", Justification = "The key is named as the flag is.")]
    public string? Decimal { get; init; }

    [Description("The code page of a file that is not Unicode, such as windows-1250.")]
    public string? Encoding { get; init; }
}

/// <summary>A monitor's reference, or one for each value of a label.</summary>
public sealed record ReferenceDocument : ReferenceChoiceDocument
{
    [Description("A label of the batches, such as runType. Each of its values has its own reference, tolerance and rate.")]
    public string? By { get; init; }

    [Description("With by: the references of some values of the label. Other values start from the one given beside it.")]
    public IReadOnlyDictionary<string, ReferenceChoiceDocument>? Cases { get; init; }
}
