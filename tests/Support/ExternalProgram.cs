using Xunit;

namespace GofStream.Support;

/// <summary>Programs that some tests drive but the .NET SDK does not bring.</summary>
public static class ExternalProgram
{
    /// <summary>The program's path. Where it is absent the calling test skips; under <c>.ci/run</c> it fails.</summary>
    public static string PathOf(string name)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        var path = folders.Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
        Require(path is not null, $"Needs {name} on the PATH.");
        return path!;
    }

    /// <summary>Skips the calling test unless the condition holds; under <c>.ci/run</c> it fails instead.</summary>
    public static void Require(bool condition, string reason)
    {
        Assert.True(condition || Environment.GetEnvironmentVariable("GOFSTREAM_TEST_REQUIRE_PROGRAMS") is null, reason);
        Assert.SkipUnless(condition, reason);
    }
}
