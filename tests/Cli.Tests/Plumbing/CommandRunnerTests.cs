using GofStream.Ingest.Tests;

namespace GofStream.Cli.Tests.Plumbing;

public sealed class CommandRunnerTests
{
    [Theory]
    [InlineData("validate")]
    [InlineData("test")]
    [InlineData("init")]
    [InlineData("inspect")]
    [InlineData("replay")]
    [InlineData("send")]
    [InlineData("serve")]
    [InlineData("demo")]
    public async Task Help_ends_with_examples(string command) =>
        Assert.Matches($"(?s)Usage:.*Examples:.*gofstream {command}", (await CliRun.Of(command, "--help")).Succeeded().Out);

    [Fact]
    public async Task No_arguments_give_the_help() => Assert.Contains("Commands:", (await CliRun.Of()).Succeeded().Out);

    [Theory]
    [InlineData("valdiate", "did you mean 'validate'?")]
    [InlineData("validate", "--config")]
    [InlineData("validate --config nowhere.yaml", "nowhere.yaml: no such file")]
    [InlineData("replay --config c.yaml --sorce s x.csv", "did you mean '--source'?")]
    [InlineData("inspect . ", "this is a folder")]
    public async Task Bad_usage_exits_with_2_and_prints_nothing_to_standard_output(string line, string words)
    {
        var run = await CliRun.Of(line.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        Assert.Contains(words, run.Error);
        Assert.Equal((2, ""), (run.ExitCode, run.Out));
    }

    [Fact]
    [Trait("Kind", "Process")]
    public async Task Under_a_heap_of_512_MB_every_message_past_a_limit_is_refused_and_the_next_is_taken()
    {
        using var folder = new ScratchFolder();
        var config = folder.Write(
            "c.yaml", "monitors: [{ name: s, x: { bins: 2 }, window: { batches: 1 }, reference: { model: uniform } }]");

        // A file past the limit on bytes ends a replay, because there is no message to pass on.
        var files = Oversized.Messages.ToLookup(limit => limit.Key.EndsWith("bytes", StringComparison.Ordinal), limit =>
        {
            File.WriteAllBytes(folder.PathOf(limit.Key), limit.Value());
            return folder.PathOf(limit.Key);
        });
        var capped = new Dictionary<string, string> { ["DOTNET_GCHeapHardLimit"] = "0x20000000" };
        using var replay = ChildProcess.GofStream(
            ["replay", "--config", config, .. files[false], folder.Write("good.json", "[5, 5]")], capped);
        Assert.True(await replay.ExitCodeAsync() == 0, replay.Errors);
        Assert.Equal(
            files[false].Count(),
            replay.Errors.Split('\n').Count(line => line.Contains("was refused") && line.Contains("the limit of")));
        Assert.Contains("\"entries\":10", replay.Output);
        foreach (var path in files[true])
        {
            using var inspect = ChildProcess.GofStream(["inspect", path], capped);
            Assert.Equal(2, await inspect.ExitCodeAsync());
            Assert.Contains("the limit of 64 MiB", inspect.Errors);
        }
    }
}
