using GofStream.Configuration;

namespace GofStream.Deploy.Tests.Manual;

public sealed class ManualTests
{
    private static IEnumerable<string> Docs => Directory.GetFiles(Repository.PathOf("docs"), "*.md");

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading()
    {
        var links = (from path in Docs.Append(Repository.PathOf("README.md"))
                     from link in new ManualPage(path).Links
                     select (Page: path, Link: link)).ToList();

        Assert.NotEmpty(links);
        Assert.Empty(links.Where(each => !Resolves(each.Page, each.Link)).Select(each => $"{Path.GetFileName(each.Page)}: {each.Link}"));
    }

    [Fact]
    public void The_readme_lists_every_page() => Assert.Subset(
        new ManualPage("README.md").Links.ToHashSet(), Docs.Select(path => $"docs/{Path.GetFileName(path)}").ToHashSet());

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

    [Theory]
    [InlineData("alerts")]
    [InlineData("formats")]
    [InlineData("kinds")]
    [InlineData("notifications")]
    [InlineData("operations")]
    [InlineData("streams")]
    public void The_configurations_on_a_page_are_valid(string page)
    {
        const string AnyMonitor = "monitors: [{ name: any, window: { batches: 1 } }]";
        var examples = new ManualPage($"docs/{page}.md").Blocks.Where(block => block.Language == "yaml").ToList();

        Assert.NotEmpty(examples);
        foreach (var text in examples.Select(example => example.Text))
        {
            var isWhole = text.Split('\n').Contains("monitors:");
            Assert.NotEmpty(ConfigLoader.Parse(isWhole ? text : text + AnyMonitor).Monitors);
        }
    }

    [Theory]
    [InlineData("api")]
    [InlineData("binary-formats")]
    [InlineData("commands")]
    [InlineData("compare")]
    [InlineData("configuration")]
    [InlineData("formats")]
    [InlineData("kinds")]
    [InlineData("metrics")]
    [InlineData("models")]
    [InlineData("operations")]
    [InlineData("planning")]
    [InlineData("tables")]
    [InlineData("tracking")]
    [InlineData("unbinned")]
    [Trait("Kind", "Process")]
    public async Task The_example_at_the_top_of_a_page_runs_as_written(string page)
    {
        var blocks = new ManualPage($"docs/{page}.md").OpeningBlocks.ToList();
        Assert.Contains(blocks, block => block.Language == "sh");
        using var reader = new Reader();
        // These stand for the reader's own files.
        var run = RootWriter.Of(("ecal/occupancy", RootValue.Histogram("occupancy", 100, 110, 90)));
        File.WriteAllBytes(reader.Folder.PathOf("run41.root"), run);
        File.WriteAllBytes(reader.Folder.PathOf("run42.root"), run);

        foreach (var block in blocks)
        {
            await reader.FollowAsync(block);
        }
    }

    private static bool Resolves(string page, string link)
    {
        var parts = link.Split('#');
        var target = parts[0].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page)!, parts[0]);
        return Path.Exists(target) && (parts.Length == 1 || new ManualPage(target).Anchors.Contains(parts[1]));
    }
}
