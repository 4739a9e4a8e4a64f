namespace GofStream.Configuration.Tests.Loading;

public sealed class EnvironmentTests
{
    private const string File = """
        kafka:
          bootstrapServers: file:9092
          client: { sasl.password: old }
        monitors:
          - { name: a, window: &window { entries: 500 } }
          - { name: b, window: *window }
        """;

    [Theory]
    [InlineData("Kafka__BootstrapServers")]
    [InlineData("kafka:bootstrapServers")]
    [InlineData("GOFSTREAM_KAFKA__BOOTSTRAP_SERVERS")]
    [InlineData("GOFSTREAM__Kafka__BootstrapServers")]
    public void A_variable_overrides_the_file(string name) =>
        Assert.Equal("env:9092", Load($"{name}=env:9092").Kafka!.BootstrapServers);

    [Fact]
    public void The_prefixed_variable_wins() =>
        Assert.Equal("a:1", Load("GOFSTREAM_Kafka__BootstrapServers=a:1", "Kafka__BootstrapServers=b:1").Kafka!.BootstrapServers);

    [Fact]
    public void An_empty_variable_removes_the_key() => Assert.Null(Load("Kafka__BootstrapServers=").Kafka!.BootstrapServers);

    [Fact]
    public void An_underscore_stands_for_the_dot_that_shells_do_not_allow() =>
        Assert.Equal(
            new Dictionary<string, string> { ["sasl.password"] = "new" }, Load("KAFKA__CLIENT__SASL_PASSWORD=new").Kafka!.Client);

    [Fact]
    public void An_index_changes_one_item_and_not_those_that_share_its_anchor() =>
        Assert.Equal([500, 7], Load("Monitors__1__Window__Entries=7").Monitors!.Select(monitor => monitor.Window.Entries));

    [Fact]
    public void Indices_append_in_their_numeric_order()
    {
        string[] topics = [.. Enumerable.Range(0, 12).Select(i => $"t{i}")];
        Assert.Equal(topics, Load([.. topics.Select((topic, i) => $"Kafka__InputTopics__{i}={topic}")]).Kafka!.InputTopics);
    }

    [Fact]
    public void Variables_of_other_programs_are_left_alone() =>
        Assert.Equal(
            "file:9092",
            Load("KAFKA=x", "KAFKA_PORT=1", "HTTP_PROXY=x", "Logging__LogLevel__Default=Debug", "GOFSTREAM_TEST_KAFKA=x")
                .Kafka!.BootstrapServers);

    [Theory]
    [InlineData("Kafka__BootstrapSrevers=x:1", "did you mean 'bootstrapServers'?")]
    [InlineData("GOFSTREAM_KAFAK__TopicPrefix=x", "did you mean 'kafka'?")]
    [InlineData("Monitors__0__Window__Entries=many", "monitors[0].window.entries: expected a whole number")]
    [InlineData("Monitors__0__Window__Entries=0", "monitors[0].window.entries: 0 must be")]
    [InlineData("Monitors__5__Name=x", "the next free index is 2")]
    [InlineData("Monitors__a__Rate=1", "needs an index")]
    public void An_error_names_the_variable(string variable, string words)
    {
        var error = Assert.Single(Assert.Throws<ConfigException>(() => Load(variable)).Errors);
        Assert.Equal($"environment variable {variable.Split('=')[0]}", error.Origin);
        Assert.Contains(words, error.ToString());
    }

    private static RootDocument Load(params string[] variables) =>
        ConfigLoader.Parse(File, environment: variables.Select(v => v.Split('=')).ToDictionary(v => v[0], v => v[1])).Document;
}
