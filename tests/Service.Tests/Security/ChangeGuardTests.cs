using GofStream.Configuration;
using GofStream.Service.Security;
using GofStream.Service.Tests.Harness;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.DependencyInjection;

namespace GofStream.Service.Tests.Security;

/// <summary>The addresses in the table are only text that the guard reads; nothing listens on them or connects to them.</summary>
public sealed class ChangeGuardTests
{
    private const string Token = "0123456789abcdef-token";
    private const string Bearer = "Authorization: Bearer " + Token;
    private const string Loopback = "http://127.0.0.1:5080";
    private const string Everywhere = "http://[::]:8080";

    [Theory]
    [InlineData(200, Loopback, null, "POST")]
    [InlineData(200, "http://localhost:5080;http://[::1]:5080", null, "POST", "Host: [::1]:5080")]
    [InlineData(200, Loopback, null, "POST", "Origin: http://127.0.0.1:5080", "Sec-Fetch-Site: same-origin")]
    [InlineData(403, Loopback, null, "POST", "Origin: http://other.example")]
    [InlineData(403, Loopback, null, "POST", "Origin: http://127.0.0.1:3000")]
    [InlineData(403, Loopback, null, "POST", "Origin: null")]
    [InlineData(403, Loopback, null, "DELETE", "Sec-Fetch-Site: same-site")]
    [InlineData(403, Loopback, null, "POST", "Host: rebound.example:5080", "Origin: http://rebound.example:5080")]
    [InlineData(401, Loopback, Token, "POST")]
    [InlineData(200, Everywhere, null, "GET")]
    [InlineData(403, Everywhere, null, "POST")]
    [InlineData(403, Loopback + ";http://0.0.0.0:8080", null, "PUT")]
    [InlineData(200, Everywhere, Token, "GET")]
    [InlineData(401, Everywhere, Token, "POST")]
    [InlineData(401, Everywhere, Token, "POST", Bearer + "x")]
    [InlineData(200, Everywhere, Token, "POST", Bearer, "Host: dqm.example", "Origin: http://dqm.example")]
    [InlineData(200, Everywhere, Token, "POST", Bearer, "X-Forwarded-Host: dqm.example", "Origin: http://dqm.example")]
    [InlineData(403, Everywhere, Token, "POST", Bearer, "Sec-Fetch-Site: cross-site")]
    public async Task A_request_passes_or_is_refused(
        int status, string listening, string? token, string method, params string[] headers)
    {
        using var server = new Server(listening.Split(';'));
        await using var services = new ServiceCollection().AddLogging().BuildServiceProvider();
        var context =
            new DefaultHttpContext { RequestServices = services, Request = { Method = method, Host = new("127.0.0.1:5080") } };
        foreach (var header in headers.Select(header => header.Split(": ", 2)))
        {
            context.Request.Headers[header[0]] = header[1];
        }

        var passed = false;
        await new ChangeGuard(new HttpDocument { Token = token }, server)
            .InvokeAsync(context, Pass);

        Assert.Equal((status, status == 200), (context.Response.StatusCode, passed));

        Task Pass(HttpContext _)
        {
            passed = true;
            return Task.CompletedTask;
        }
    }

    [Fact]
    [Trait("Kind", "Process")]
    public async Task The_running_service_takes_a_batch_only_with_its_token()
    {
        await using var replica = await LocalReplica.StartAsync($"http: {{ token: {Token} }}\n{Samples.OneMonitor()}");

        using var without = await replica.PostAsync(Samples.Flat(each: 1));
        replica.Http.DefaultRequestHeaders.Authorization = new("Bearer", Token);
        using var with = await replica.PostAsync(Samples.Flat(each: 25));

        Assert.Equal((401, 202), ((int)without.StatusCode, (int)with.StatusCode));
        await replica.WaitForMetricAsync("gofstream_entries_total", 100);
    }

    private sealed class Server : IServer
    {
        public Server(string[] addresses)
        {
            var feature = new ServerAddressesFeature();
            Array.ForEach(addresses, feature.Addresses.Add);
            Features.Set<IServerAddressesFeature>(feature);
        }

        public IFeatureCollection Features { get; } = new FeatureCollection();

        public Task StartAsync<TContext>(IHttpApplication<TContext> application, CancellationToken cancellationToken)
            where TContext : notnull => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public void Dispose() => Features.Set<IServerAddressesFeature>(null);
    }
}
