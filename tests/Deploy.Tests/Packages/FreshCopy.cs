namespace GofStream.Deploy.Tests.Packages;

/// <summary>The sources as <c>.dockerignore</c> admits them, outside the checkout and with nothing built.</summary>
public sealed class FreshCopy : IDisposable
{
    private readonly ScratchFolder scratch = new();
    private readonly Lazy<Task<string>> feed;

    public FreshCopy()
    {
        var rules = File.ReadAllLines(Repository.PathOf(".dockerignore"));
        var ignored = rules.Where(rule => rule.StartsWith("**/", StringComparison.Ordinal)).Select(rule => rule[3..]).ToHashSet();
        var admitted = rules.Where(rule => rule.StartsWith('!'));
        foreach (var entry in admitted.SelectMany(rule => Directory.GetFileSystemEntries(Repository.Root, rule[1..])))
        {
            Copy(entry, ignored);
        }

        feed = new(PackAsync);
    }

    public string Root => scratch.Root;

    /// <summary>The folder of the packages.</summary>
    public Task<string> Feed => feed.Value;

    /// <summary>Runs the SDK on the copy, and leaves no build server behind.</summary>
    public Task<string> DotnetAsync(params string[] arguments) => Shell.OutputAsync(
        Shell.Dotnet, [.. arguments, "--disable-build-servers", "-p:NuGetAudit=false"], folder: Root);

    public void Dispose() => scratch.Dispose();

    private async Task<string> PackAsync()
    {
        foreach (var project in (string[])["src/Cli", "src/Stats", "src/Studies", "src/Contracts"])
        {
            // The checkout's own build has run the analyzers.
            await DotnetAsync("pack", project, "-p:RunAnalyzers=false");
        }

        return scratch.PathOf("artifacts/packages");
    }

    private void Copy(string entry, HashSet<string> ignored)
    {
        if (File.Exists(entry))
        {
            var target = scratch.PathOf(Path.GetRelativePath(Repository.Root, entry));
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            File.Copy(entry, target);
        }
        else if (!ignored.Contains(Path.GetFileName(entry)))
        {
            Array.ForEach(Directory.GetFileSystemEntries(entry), inner => Copy(inner, ignored));
        }
    }
}
