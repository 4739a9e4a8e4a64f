namespace GofStream.Deploy.Tests.Observability;

public sealed class PrometheusRuleTests
{
    [Theory]
    [InlineData("test", "rules", "rules.test.yml")]
    [InlineData("check", "config", "prometheus.yml")]
    [Trait("Kind", "Process")]
    public async Task Promtool_passes(string verb, string noun, string file)
    {
        var promtool = ExternalProgram.PathOf("promtool");
        var output = await Shell.OutputAsync(promtool, [verb, noun, Repository.PathOf($"deploy/prometheus/{file}")]);

        Assert.Contains("SUCCESS", output, StringComparison.Ordinal);
    }

    [Fact]
    public void Every_rule_has_a_unit_test()
    {
        var tests = File.ReadAllText(Repository.PathOf("deploy/prometheus/rules.test.yml"));
        var names = from file in Directory.GetFiles(Repository.PathOf("deploy/prometheus/rules"))
                    from rules in Yaml.Parse(File.ReadAllText(file))["groups"]!.AsArray()
                    from rule in rules["rules"]!.AsArray()
                    select $"{rule["alert"]}";

        Assert.NotEmpty(names);
        Assert.All(names, name => Assert.Contains($"alertname: {name}\n", tests, StringComparison.Ordinal));
    }
}
