using GofStream.Contracts;
using GofStream.Ingest;
using GofStream.Monitor;

namespace GofStream.Service.Api;

/// <summary>Reads an uploaded file, in any format that the configuration takes, onto a monitor's cells.</summary>
internal static class ReferenceFile
{
    /// <exception cref="ApiException">The file cannot be read, or does not fit the monitor.</exception>
    public static UploadReference Fill(UploadReference command, Stream content, MonitorStatus monitor, TableOptions table)
    {
        var kind = DataKind.Of(monitor);
        var binning = new Binning { Grid = AxisSpecs.ToGrid(monitor.X, monitor.Y), Columns = monitor.Columns, Builder = kind.Batches };

        // "-" reads the stream. The name that the caller gave is never used as a path.
        var doubts = new List<string>();
        string Named(string text) => text.Replace(DataFile.StandardInput, command.Name ?? "the file", StringComparison.Ordinal);
        try
        {
            var options = table.ApplyTo(new() { OpenInput = () => content, Warn = doubts.Add });
            using var file = new DataFile("-", DataFiles.For(binning, options));
            var filled = kind.ReadUpload(file, binning, command);

            // What was left out stays in the reference's description, and so in the answer and the audit record.
            return doubts.Count == 0 ? filled : filled with { Name = Named(doubts[^1]) };
        }
        catch (InputException refusal)
        {
            throw ApiException.BadRequest(Named(refusal.Message));
        }
    }
}
