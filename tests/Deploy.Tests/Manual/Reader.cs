namespace GofStream.Deploy.Tests.Manual;

/// <summary>Follows a page's code blocks in an empty folder, as its reader would. A service gets a free port in place of 5080.</summary>
internal sealed class Reader : IDisposable
{
    private const string ShownUrl = "http://127.0.0.1:5080/";
    private const string Prelude = """gofstream() { "$DOTNET" "$PROGRAM" "$@"; }; exec 2>&1;""";

    private readonly Dictionary<string, string> environment = new()
    {
        ["DOTNET"] = Shell.Dotnet,
        ["PROGRAM"] = Path.Combine(AppContext.BaseDirectory, "gofstream.dll"),
        ["no_proxy"] = "127.0.0.1",
    };

    private string output = "";

    public Reader()
    {
        ExternalProgram.Require(!OperatingSystem.IsWindows(), "Needs a POSIX shell.");
        Folder = new();
    }

    public ScratchFolder Folder { get; }

    public ServeProcess? Service { get; private set; }

    public async Task FollowAsync(CodeBlock block)
    {
        switch (block)
        {
            case { Language: "yaml" }:
                Folder.Write("gofstream.yaml", block.Text);
                break;
            case { Language: "text" }:
                Assert.Subset(output.Split('\n').ToHashSet(), block.Text.TrimEnd().Split('\n').ToHashSet());
                break;
            case { Language: "sh", Text: "gofstream serve --config gofstream.yaml\n" }:
                await UseAsync(await ServeProcess.StartAsync(Folder.PathOf("gofstream.yaml")));
                break;
            case { Language: "sh", Text: "gofstream demo\n" }:
                await UseAsync(await ServeProcess.StartAsync(["demo"]));
                break;
            case { Language: "sh" }:
                await RunAsync(block.Text);
                break;
        }
    }

    public void Dispose()
    {
        Service?.Dispose();
        Folder.Dispose();
    }

    private Task UseAsync(ServeProcess service)
    {
        Service = service;
        environment["GOFSTREAM_URL"] = service.Url.ToString();
        return service.WaitUntilReadyAsync();
    }

    private async Task RunAsync(string commands)
    {
        if (commands.Contains(ShownUrl, StringComparison.Ordinal))
        {
            ExternalProgram.PathOf("curl");
            commands = commands.Replace(ShownUrl, Service!.Url.ToString(), StringComparison.Ordinal);
        }

        output = await Shell.OutputAsync("/bin/sh", ["-ec", Prelude + commands], environment, Folder.Root);
    }
}
