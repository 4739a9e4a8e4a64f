namespace GofStream.Cli.Tests.Validate;

public sealed class ValidateCommandTests
{
    [Fact]
    public async Task The_CMS_sample_is_valid() =>
        Assert.EndsWith(
            "is valid: 1 monitor.\n",
            (await CliRun.Of("validate", "--config", Repository.PathOf("samples/cms-zmumu.yaml"))).Succeeded().Out);

    [Fact]
    public async Task Errors_of_the_file_of_the_files_it_names_and_of_the_environment_come_together()
    {
        using var folder = new ScratchFolder();
        var config = folder.Write(
            "c.yaml", "monitors:\n  - name: a\n    window: { batchs: 1 }\n    reference: { histogram: good.json }\n");
        folder.Write("good.json", "[1, -1]");
        var run = await CliRun.With(["validate", "--config", config], environment: new() { ["Kafka__Partitions"] = "many" });
        Assert.Equal((2, ""), (run.ExitCode, run.Out));
        Assert.Matches("(?s)c.yaml:3: .*'batches'.*c.yaml:4: .*cell 1 holds -1.*Kafka__Partitions.*3 errors", run.Error);
    }

    [Fact]
    public async Task The_Kafka_client_checks_its_own_settings()
    {
        using var folder = new ScratchFolder();
        var run = await CliRun.Of("validate", "--config", folder.Write("c.yaml", "kafka: { client: { no.such.setting: 1 } }"));
        Assert.Equal(2, run.ExitCode);
        Assert.Contains("no.such.setting", run.Error);
    }
}
