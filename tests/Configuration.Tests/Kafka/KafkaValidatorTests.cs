namespace GofStream.Configuration.Tests.Kafka;

public sealed class KafkaValidatorTests
{
    private const string Monitors = "\nmonitors: [{ name: m, window: { batches: 1 }, reference: { learn: 2 } }]";

    [Theory]
    [InlineData("kafka: { topicPrefix: 'a b' }", "kafka.topicPrefix", "only letters")]
    [InlineData("kafka: { bootstrapServers: 'user:hunter2@kafka:9092' }", "kafka.bootstrapServers", "host:port")]
    [InlineData("kafka: { partitions: 0 }", "kafka.partitions", "between 1 and 1000")]
    [InlineData("kafka: { checkpointEvery: 2d }", "kafka.checkpointEvery", "between")]
    [InlineData("kafka: { inputTopics: [a, '^b.*'] }", "kafka.inputTopics[1]", "patterns are not read")]
    [InlineData("kafka: { inputTopics: [gofstream.results] }", "kafka.inputTopics[0]", "writes gofstream.results itself")]
    [InlineData("kafka: { client: { acks: 0 } }", "kafka.client.acks", "sets this itself")]
    [InlineData("kafka: { client: { bootstrap.servers: 'k:1' } }", "kafka.client.bootstrap.servers", "kafka.bootstrapServers")]
    [InlineData("kafka: { client: { security.protocol: ssl } }", "kafka.client.security.protocol", "embedded broker")]
    [InlineData("http: { token: 'hunter2 with spaces' }", "http.token", "without spaces")]
    public void A_mistake_is_named_with_its_place_and_without_any_secret(string section, string place, string advice)
    {
        var error = Assert.Single(Assert.Throws<ConfigException>(() => ConfigLoader.Parse(section + Monitors)).Errors).ToString();

        Assert.Contains(place, error, StringComparison.Ordinal);
        Assert.Contains(advice, error, StringComparison.Ordinal);
        Assert.DoesNotContain("hunter2", error, StringComparison.Ordinal);
    }

    [Fact]
    public void Variables_give_client_settings_and_a_token_that_came_from_a_file()
    {
        var environment = new Dictionary<string, string>
        {
            ["GOFSTREAM_KAFKA__CLIENT__SASL_PASSWORD"] = "pw",
            ["GOFSTREAM_HTTP__TOKEN"] = "0123456789abcdef\n",
        };

        var settings = ConfigLoader.Parse(
            "kafka: { bootstrapServers: 'a:9092, [::1]:9093' }" + Monitors, environment: environment);

        Assert.Equal("pw", settings.Kafka.Client["sasl.password"]);
        Assert.Equal("0123456789abcdef", settings.Http.Token);
    }
}
