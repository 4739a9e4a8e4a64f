using System.Text.RegularExpressions;
using GofStream.Deploy.Tests.Programs;

namespace GofStream.Deploy.Tests.Samples;

public sealed partial class TutorialTests
{
    private const string Command = """gofstream() { "$DOTNET" "$PROGRAM" "$@"; }; exec 2>&1;""";

    [Fact]
    [Trait("Kind", "Process")]
    public async Task Its_commands_run_as_written_and_print_what_it_shows()
    {
        ExternalProgram.Require(!OperatingSystem.IsWindows(), "Needs a POSIX shell.");
        using var folder = new ScratchFolder();
        var config = folder.PathOf("gofstream.yaml");
        var environment = new Dictionary<string, string>
        {
            ["DOTNET"] = Shell.Dotnet,
            ["PROGRAM"] = Path.Combine(AppContext.BaseDirectory, "gofstream.dll"),
        };
        ServeProcess? service = null;
        try
        {
            var output = "";
            foreach (Match block in CodeBlock().Matches(File.ReadAllText(Repository.PathOf("docs/tutorial.md"))))
            {
                var text = block.Groups[2].Value;
                if (block.Groups[1].Value == "text")
                {
                    Assert.Subset(output.Split('\n').ToHashSet(), text.TrimEnd().Split('\n').ToHashSet());
                }
                else if (text.StartsWith("gofstream serve", StringComparison.Ordinal))
                {
                    service = await ServeProcess.StartAsync(config);
                    await service.WaitUntilReadyAsync();
                    environment["GOFSTREAM_URL"] = service.Url.ToString();
                }
                else
                {
                    output = await Shell.OutputAsync("/bin/sh", ["-ec", Command + text], environment, Path.GetDirectoryName(config));
                    if (text.Contains("gofstream send", StringComparison.Ordinal))
                    {
                        await WaitAsTheReaderWouldAsync(service!, isMasked: text.Contains("more.jsonl", StringComparison.Ordinal));
                    }
                }
            }
        }
        finally
        {
            service?.Dispose();
        }
    }

    [Fact]
    public void Each_prometheus_rule_links_to_its_section_of_the_runbook()
    {
        var rules = string.Concat(Directory.GetFiles(Repository.PathOf("deploy/prometheus/rules")).Select(File.ReadAllText));
        var runbook = File.ReadAllText(Repository.PathOf("docs/runbook.md"));

        Assert.All(rules.Split("- alert: ").Skip(1), rule =>
        {
            var name = rule[..rule.IndexOf('\n', StringComparison.Ordinal)];
            Assert.Contains($"\n## {name}\n", runbook, StringComparison.Ordinal);
            Assert.Contains($"runbook: docs/runbook.md#{name}\n", rule, StringComparison.OrdinalIgnoreCase);
        });
    }

    private static Task WaitAsTheReaderWouldAsync(ServeProcess service, bool isMasked) => Eventually.TrueAsync(
        async () => await service.MetricsAsync() is var metrics
            && metrics.Total("gofstream_windows_total") == (isMasked ? 55 : 50)
            && metrics.Total("gofstream_alert_firing") == (isMasked ? 0 : 1),
        () => service.Log);

    [GeneratedRegex(@"```(\w+)\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();
}
