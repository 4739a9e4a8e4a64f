namespace GofStream.Ingest.Tests;

/// <summary>The ways in which the tests of binary formats look at a file in memory.</summary>
internal static class Reading
{
    public static HistogramData Data(this InMemory file, string? name = null)
    {
        using var named = new DataFile(name is null ? "-" : $"-:{name}", file.Options);
        return named.ReadData(new Binning());
    }

    public static IReadOnlyList<ContentSurvey> Contents(this InMemory file)
    {
        using var named = new DataFile("-", file.Options);
        return FileSurvey.Of(named).Contents;
    }

    public static double[] PointsOf(this InMemory file, string name, params string[] columns) =>
        DataFiles.ReadPoints($"-:{name}", columns, file.Options);
}
