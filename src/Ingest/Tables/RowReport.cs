namespace GofStream.Ingest;

/// <summary>Counts the rows that cannot be used, and reports the first few with their lines.</summary>
internal sealed class RowReport(PartRequest request)
{
    public const int MostListed = 10;

    private long count;
    private long lastLine;

    /// <summary>Whether the next row will be listed, and so is worth describing.</summary>
    public bool IsListing => count < MostListed;

    public void Add(long line, string why)
    {
        if (line == lastLine)
        {
            return;
        }

        lastLine = line;
        if (count++ < MostListed)
        {
            request.Warn($"line {line} was not used: {why}");
        }
    }

    public void Finish()
    {
        if (count > 1)
        {
            request.Warn($"{count:N0} rows could not be used{(count > MostListed ? $"; the last is on line {lastLine}" : "")}");
        }
    }
}
