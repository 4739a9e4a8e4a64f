using GofStream.Configuration;
using GofStream.Service.Hosting;
using GofStream.Service.Security;
using GofStream.Service.Tests.Harness;
using Microsoft.Extensions.Logging;

namespace GofStream.Service.Tests.Security;

public sealed class SecretTests
{
    private const string Password = "correct-horse-battery";

    [Fact]
    [Trait("Kind", "Process")]
    public async Task The_password_reaches_the_broker_over_TLS_and_nothing_else()
    {
        using var broker = new LoginDesk();
        using var folder = new ScratchFolder();
        var configuration = $$"""
            kafka:
              bootstrapServers: {{broker.Address}}
              client:
                security.protocol: sasl_ssl
                ssl.ca.location: {{folder.Write("ca.pem", broker.CertificatePem)}}
                sasl.mechanism: PLAIN
                sasl.username: shifter
                debug: security,conf
            {{Samples.OneMonitor()}}
            """;
        var environment = new Dictionary<string, string> { ["GOFSTREAM_KAFKA__CLIENT__SASL_PASSWORD"] = Password };
        await using var replica = await LocalReplica.StartAsync(ConfigLoader.Parse(configuration, environment: environment));

        await Eventually.TrueAsync(
            async () => (await replica.StatusAsync())
                .Problems.Any(problem => problem.Contains("shifter [secret]", StringComparison.Ordinal)),
            () => $"the status does not give the broker's answer.\n{replica.Log}");

        Assert.Equal($"shifter {Password}", broker.Login);
        Assert.Contains("No such login: shifter [secret]", replica.Log, StringComparison.Ordinal);
        Assert.DoesNotContain(Password, replica.Log, StringComparison.Ordinal);
        foreach (var route in new[] { "/api/status", "/health/ready", "/metrics", "/api/monitors" })
        {
            using var answer = await replica.Http.GetAsync(route, TestContext.Current.CancellationToken);
            Assert.DoesNotContain(
                Password,
                await answer.Content.ReadAsStringAsync(TestContext.Current.CancellationToken),
                StringComparison.Ordinal);
        }
    }

    [Fact]
    public async Task A_setting_that_the_client_library_does_not_know_is_named_without_its_value()
    {
        var refusal = await Assert.ThrowsAsync<ServiceException>(
            () => LocalReplica.StartAsync($"kafka: {{ client: {{ sasl.pasword: {Password} }} }}\n{Samples.OneMonitor()}"));

        Assert.Contains("sasl.pasword", refusal.Message, StringComparison.Ordinal);
        Assert.DoesNotContain(Password, refusal.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_name_cannot_forge_a_line_of_the_log()
    {
        using var text = new StringWriter { NewLine = "\n" };
        using var logger = new LineLogger(text, new Secrets(new(), token: Password));

        logger.Log(LogLevel.Warning, default, $"a\nerror: \u001b[2Jb {Password}", null, (state, _) => state);

        Assert.EndsWith(@"Z warning: a\nerror: \u001b[2Jb [secret]" + "\n", text.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    [Trait("Kind", "Process")]
    public async Task A_source_with_quotes_and_slashes_stays_one_label()
    {
        await using var replica = await LocalReplica.StartAsync(Samples.OneMonitor(source: "flat/*"));

        using var answer = await replica.PostAsync(Samples.Flat(source: """flat/a"} 1 \ <b>"""));

        await replica.WaitForMetricAsync("""gofstream_entries_total{monitor="flat/a\"} 1 \\ <b>"}""", 100);
    }
}
