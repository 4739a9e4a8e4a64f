using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace GofStream.Deploy.Tests.Packages;

[Trait("Kind", "Process")]
public sealed class PackageTests(FreshCopy copy) : IClassFixture<FreshCopy>
{
    [Fact]
    public async Task The_installed_tool_runs_test_and_demo()
    {
        using var home = new ScratchFolder();
        await Shell.OutputAsync(
            Shell.Dotnet, ["tool", "install", "gofstream", "--tool-path", home.Root, "--source", await copy.Feed], folder: home.Root);
        var tool = home.PathOf("gofstream");
        var dotnetRoot = Path.GetFullPath("../../..", RuntimeEnvironment.GetRuntimeDirectory());
        var runtime = new Dictionary<string, string> { ["DOTNET_ROOT"] = dotnetRoot };
        home.Write("run.json", """{"counts": [[100, 100], [100, 0]]}""");

        var verdict = await Shell.OutputAsync(
            tool, ["test", "run.json", "--model", "uniform", "--json", "--plot", "run.png"], runtime, home.Root);
        Assert.Equal("drift", JsonElement.Parse(verdict).GetProperty("outcome").GetString());
        Assert.Equal("PNG"u8, File.ReadAllBytes(home.PathOf("run.png")).AsSpan(1, 3));

        await ServesTheDemoAsync(tool, [], runtime, Loopback.FreePort());
    }

    [Fact]
    public async Task The_images_publish_command_gives_a_program_that_passes_its_health_check()
    {
        var bash = ExternalProgram.PathOf("bash");
        ExternalProgram.Require(OperatingSystem.IsLinux(), "The image's program runs on Linux only.");
        using var app = new ScratchFolder();
        var dockerfile = File.ReadAllText(Repository.PathOf("Dockerfile"))
            .Replace(" /app", $" {app.Root}").Replace("\"/app", $"\"{app.Root}");
        await copy.DotnetAsync(Regex.Match(dockerfile, "^RUN dotnet (publish .*)$", RegexOptions.Multiline).Groups[1].Value.Split(' '));
        var entry = JsonSerializer.Deserialize<string[]>(Regex.Match(dockerfile, "ENTRYPOINT (.*)").Groups[1].Value)!;
        var port = Loopback.FreePort();
        string[] check = [Path.Combine(copy.Root, "deploy/docker/is-ready"), $"{port}"];

        Assert.NotEqual(0, (await Shell.RunAsync(bash, check)).Status);
        await ServesTheDemoAsync(entry[0], entry[1..], [], port, () => Shell.OutputAsync(bash, check));
    }

    [Theory]
    [InlineData("docs/library.md", "GofStream.Stats", @"\d.* entries where .* were expected")]
    [InlineData("src/Stats/PACKAGE.md", "GofStream.Stats", "12 entries where .* were expected")]
    [InlineData("src/Studies/PACKAGE.md", "GofStream.Studies", @"^combined: [89]\d%(?s:.*)LargestCell: \d+%")]
    [InlineData("src/Contracts/PACKAGE.md", "GofStream.Contracts", """^\{"source":"ecal/eb03","counts":\[\[3,1\],\[0,4\]\]\}""")]
    public async Task A_new_project_with_only_the_package_runs_the_example(string readme, string package, string expected)
    {
        using var project = new ScratchFolder();
        project.Write("Program.cs", Regex.Match(File.ReadAllText(Repository.PathOf(readme)), "(?s)```csharp\n(.*?)```").Groups[1].Value);

        // Its own cache, or a package of the same version from an earlier run would be taken. The user's supplies the dependencies.
        var cache = await Shell.OutputAsync(Shell.Dotnet, ["nuget", "locals", "global-packages", "--list"]);
        project.Write("Example.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <UseAppHost>false</UseAppHost>
                <RestoreSources>{await copy.Feed};{cache.Split(':', 2)[1].Trim()}</RestoreSources>
                <RestorePackagesPath>{project.PathOf("obj/packages")}</RestorePackagesPath>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="{package}" Version="{typeof(Stats.Grid).Assembly.GetName().Version!.ToString(3)}" />
              </ItemGroup>
            </Project>
            """);
        await copy.DotnetAsync("build", project.Root, "--output", project.PathOf("bin"));

        Assert.Matches(expected, await Shell.OutputAsync(Shell.Dotnet, [project.PathOf("bin/Example.dll")]));
    }

    [Theory]
    [InlineData("GofStream.Stats", "lib/net10.0/GofStream.Stats.xml", 1)]
    [InlineData("GofStream.Studies", "lib/net10.0/GofStream.Studies.xml", 1)]
    [InlineData("GofStream.Contracts", "lib/net10.0/GofStream.Contracts.xml", 1)]
    [InlineData("gofstream", "tools/net10.0/any/runtimes/osx-arm64/native/librdkafka.dylib", 70)]
    public async Task A_package_has_its_readme_and_stays_small(string name, string file, int megabytes)
    {
        var path = Directory.GetFiles(await copy.Feed).Single(each => Regex.IsMatch(Path.GetFileName(each), $@"^{name}\.\d"));
        using var package = ZipFile.OpenRead(path);

        Assert.Superset(new HashSet<string> { "PACKAGE.md", file }, package.Entries.Select(entry => entry.FullName).ToHashSet());
        Assert.InRange(new FileInfo(path).Length, 1, megabytes * 1_000_000);
    }

    [Fact]
    public async Task The_studies_ask_for_exactly_their_own_version_of_the_statistics()
    {
        using var package = ZipFile.OpenRead(Directory.GetFiles(await copy.Feed, "GofStream.Studies.*").Single());
        using var manifest = new StreamReader(package.GetEntry("GofStream.Studies.nuspec")!.Open());

        Assert.Matches(
            @"id=""GofStream.Stats"" version=""\[[\d.]+\]""", await manifest.ReadToEndAsync(TestContext.Current.CancellationToken));
    }

    private static async Task ServesTheDemoAsync(
        string program, string[] arguments, Dictionary<string, string> environment, int port, Func<Task>? whileReady = null)
    {
        using var http = new HttpClient { BaseAddress = new($"http://127.0.0.1:{port}"), Timeout = Eventually.Deadline };
        using var demo = new ChildProcess(program, [.. arguments, "demo", "--urls", $"http://127.0.0.1:{port}"], environment);
        await Loopback.AnswersAsync(http, "/health/ready", demo);
        Assert.Contains("<title>", await http.GetStringAsync("/"), StringComparison.Ordinal);
        await Eventually.TrueAsync(
            async () => MetricsText.Parse(await http.GetStringAsync("/metrics")).Total("gofstream_windows_total") > 0,
            () => $"no window closed.\n{demo.Errors}");
        await (whileReady?.Invoke() ?? Task.CompletedTask);
    }
}
