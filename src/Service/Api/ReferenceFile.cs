using GofStream.Contracts;
using GofStream.Ingest;
using GofStream.Stats;

namespace GofStream.Service.Api;

/// <summary>Reads an uploaded file, in any format that the configuration takes, onto a monitor's cells.</summary>
internal static class ReferenceFile
{
    /// <exception cref="ApiException">The file cannot be read, or does not fit the monitor.</exception>
    public static UploadReference Fill(UploadReference command, Stream content, MonitorStatus monitor)
    {
        var binning = new Binning
        {
            Grid = monitor.X is null ? null : new Grid(AxisOf(monitor.X), monitor.Y is null ? null : AxisOf(monitor.Y)),
            Columns = monitor.Columns,
            Unbinned = monitor.Unbinned,
        };
        if (binning is { Grid: null, Unbinned: false })
        {
            throw ApiException.BadRequest("The monitor takes its cells from its first batch; upload after that.");
        }

        // "-" reads the stream. The name that the caller gave is never used as a path.
        var doubts = new List<string>();
        var options = new ReadOptions { OpenInput = () => content, PreferEvents = monitor.Unbinned, Warn = doubts.Add };
        using var file = new DataFile("-", options);
        string Named(string text) => text.Replace(file.Name, command.Name ?? "the file", StringComparison.Ordinal);
        try
        {
            var data = monitor.Unbinned ? null : file.ReadData(binning);
            var filled = data is null
                ? command with { Points = file.ReadPoints(binning) }
                : InputException.At(file.Name, () => Fill(command, data));

            // What was left out stays in the reference's description, and so in the answer and the audit record.
            return doubts.Count == 0 ? filled : filled with { Name = Named(doubts[^1]) };
        }
        catch (InputException refusal)
        {
            throw ApiException.BadRequest(Named(refusal.Message));
        }
    }

    // Counts are a sample, with its own noise. Probabilities and weighted entries are a model.
    private static UploadReference Fill(UploadReference command, HistogramData data) => data.IsModel || !data.Variances.IsEmpty
        ? command with
        {
            Probabilities = Checked(data).Values.ToArray(),
            Variances = data.Variances.ToArray(),
            Outside = data.Outside,
        }
        : command with { Counts = data.ToHistogram().Counts.ToArray(), Outside = data.Outside };

    // NaN has no JSON, so it could not even reach the monitor to be refused there.
    private static HistogramData Checked(HistogramData model)
    {
        model.ToModel();
        return model;
    }

    private static Axis AxisOf(AxisSpec spec) =>
        spec.Edges is { } edges ? Axis.FromEdges([.. edges]) : Axis.Regular(spec.Bins!.Value, spec.Min!.Value, spec.Max!.Value);
}
