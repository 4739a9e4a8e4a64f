using Xunit;

namespace GofStream.Support;

/// <summary>Other people's data, which their licences keep out of this repository.</summary>
public static class ExternalData
{
    private static readonly string Folder =
        Environment.GetEnvironmentVariable("GOFSTREAM_TEST_DATA") ?? Repository.PathOf("../shared/data");

    /// <summary>The path of a file or folder of the data set. Skips the calling test where it is absent.</summary>
    public static string PathOf(string relativePath)
    {
        var path = Path.Combine(Folder, relativePath);
        Assert.SkipUnless(Path.Exists(path), $"Needs the third-party file {relativePath}; set GOFSTREAM_TEST_DATA to its folder.");
        return path;
    }
}
