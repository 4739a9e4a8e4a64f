using System.Text.Json;
using System.Text.RegularExpressions;
using GofStream.Contracts;

namespace GofStream.Service.Tests.EndToEnd;

[Trait("Kind", "Process")]
public sealed partial class KcatTests
{
    [Fact]
    public async Task The_commands_of_the_manual_feed_the_service_and_read_its_result_and_dead_letter()
    {
        ExternalProgram.PathOf("kcat");
        var manual = File.ReadAllText(Repository.PathOf("docs/operations.md"));
        var blocks = CodeBlock().Matches(manual).Select(block => block.Groups[2].Value).ToList();
        var configuration = blocks.First(block => block.StartsWith("monitors:", StringComparison.Ordinal));
        var commands = blocks.Single(block => block.Contains("kcat -P", StringComparison.Ordinal));
        using var folder = new ScratchFolder();
        using var replica = await ServeProcess.StartAsync(folder.Write("gofstream.yaml", configuration));
        await replica.WaitUntilReadyAsync();
        var broker = (await replica.StatusAsync()).GetProperty("bootstrapServers").GetString()!;

        using var shell = new ChildProcess(
            "/bin/sh", ["-ec", commands], new Dictionary<string, string> { ["BROKER"] = broker });

        Assert.True(await shell.ExitCodeAsync() == 0, shell.Errors);
        var lines = shell.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var result = JsonSerializer.Deserialize<Result>(lines[0], Messages.Json)!;
        Assert.Equal(("pads", 100, Outcome.Compatible), (result.Monitor, result.Entries, result.Outcome));
        Assert.Equal("bad-counts", JsonSerializer.Deserialize<DeadLetter>(lines[1], Messages.Json)!.Reason);
    }

    [GeneratedRegex(@"```(\w+)\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();
}
