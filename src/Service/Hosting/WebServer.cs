using GofStream.Service.Security;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace GofStream.Service.Hosting;

/// <summary>
/// ASP.NET Core without its defaults, which read files from the working folder and take over the process's signals.
/// </summary>
internal static class WebServer
{
    public static WebApplicationBuilder CreateBuilder(ServiceOptions options, Secrets secrets)
    {
        var builder = WebApplication.CreateEmptyBuilder(new()
        {
            ApplicationName = typeof(WebServer).Assembly.GetName().Name,
            ContentRootPath = AppContext.BaseDirectory,
        });
        builder.Configuration.AddInMemoryCollection(new Dictionary<string, string?>
        {
            ["Logging:LogLevel:Default"] = "Information",
            ["Logging:LogLevel:Microsoft"] = "Warning",
            ["Logging:LogLevel:System"] = "Warning",
            ["Logging:LogLevel:MassTransit"] = "Warning",
            // A failure to start is thrown to the caller, who words it.
            ["Logging:LogLevel:Microsoft.Extensions.Hosting.Internal.Host"] = "Critical",
        });
        foreach (var (name, value) in options.Environment.Where(variable => IsAspNetCoreSetting(variable.Key)))
        {
            builder.Configuration[name.Replace("__", ":", StringComparison.Ordinal)] = value;
        }

        builder.Logging.AddConfiguration(builder.Configuration.GetSection("Logging"))
            .AddProvider(new LineLogger(options.Log, secrets));
        builder.WebHost
            .UseKestrel(kestrel =>
            {
                kestrel.AddServerHeader = false;
                kestrel.Configure(builder.Configuration.GetSection("Kestrel"));
            })
            .UseUrls(options.Urls ?? options.Environment.GetValueOrDefault("ASPNETCORE_URLS") ?? ServiceOptions.DefaultUrl);
        builder.Services.AddRouting().AddProblemDetails().AddSingleton<IHostLifetime, CallersLifetime>();
        // Kubernetes kills a process 30 s after SIGTERM.
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(25));
        return builder;
    }

    private static bool IsAspNetCoreSetting(string name) =>
        name.StartsWith("Logging__", StringComparison.OrdinalIgnoreCase)
            || name.StartsWith("Kestrel__", StringComparison.OrdinalIgnoreCase);

    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
