using System.Diagnostics;

namespace GofStream.Deploy.Tests.Programs;

/// <summary>A RabbitMQ node that shares nothing with the machine's: its own ports on loopback, folders and port mapper.</summary>
internal sealed class RabbitMqServer : IDisposable
{
    // The script on the PATH would switch to the user and the folders of the system's service.
    private const string Script = "/usr/lib/rabbitmq/bin/rabbitmq-server";
    public const string Password = "hunter2@/x";

    private readonly int port = Loopback.FreePort();
    private readonly ScratchFolder folder;
    private ChildProcess? portMapper;
    private ChildProcess? node;

    public RabbitMqServer()
    {
        ExternalProgram.Require(File.Exists(Script), "Needs the package rabbitmq-server.");
        folder = new();
    }

    /// <summary>Known before it starts.</summary>
    public string Url => $"amqp://shift:{Uri.EscapeDataString(Password)}@127.0.0.1:{port}/physics";

    public async Task StartAsync()
    {
        var mapperPort = $"{Loopback.FreePort()}";
        portMapper = new(ExternalProgram.PathOf("epmd"), ["-address", "127.0.0.1", "-port", mapperPort]);
        node = new(Script, [], new Dictionary<string, string>
        {
            ["HOME"] = folder.Root,
            ["ERL_EPMD_PORT"] = mapperPort,
            ["ERL_AFLAGS"] = "-start_epmd false -kernel inet_dist_use_interface {127,0,0,1} +S 1",
            ["ERL_CRASH_DUMP"] = folder.PathOf("crash.dump"),
            ["RABBITMQ_NODENAME"] = "gofstream@localhost",
            ["RABBITMQ_DIST_PORT"] = $"{Loopback.FreePort()}",
            ["RABBITMQ_CONF_ENV_FILE"] = folder.Write("env.conf", ""),
            ["RABBITMQ_ADVANCED_CONFIG_FILE"] = folder.Write("advanced.config", "[]."),
            ["RABBITMQ_ENABLED_PLUGINS_FILE"] = folder.Write("plugins", "[]."),
            ["RABBITMQ_MNESIA_BASE"] = folder.PathOf("data"),
            ["RABBITMQ_LOG_BASE"] = folder.PathOf("log"),
            ["RABBITMQ_LOGS"] = "-",
            ["RABBITMQ_CONFIG_FILE"] = folder.Write("rabbitmq.conf", $"""
                listeners.tcp.1 = 127.0.0.1:{port}
                default_user = shift
                default_pass = {Password}
                default_vhost = physics

                """),
        });
        await Eventually.TrueAsync(() => IsUp() || node.HasExited, () => $"RabbitMQ is not up.\n{node.Output}{node.Errors}");
        Assert.True(IsUp(), node.Output + node.Errors);

        bool IsUp() => node.Output.Contains("Server startup complete", StringComparison.Ordinal);
    }

    public void Dispose()
    {
        // The node is a child of the script.
        if (node is { HasExited: false })
        {
            using var script = Process.GetProcessById(node.Id);
            script.Kill(entireProcessTree: true);
        }

        node?.Dispose();
        portMapper?.Dispose();
        folder.Dispose();
    }
}
