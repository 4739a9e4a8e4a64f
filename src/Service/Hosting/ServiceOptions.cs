using GofStream.Service.Kafka;

namespace GofStream.Service.Hosting;

/// <summary>What the service takes from its process, as opposed to its configuration file.</summary>
public sealed record ServiceOptions
{
    public const string DefaultUrl = "http://127.0.0.1:5080";

    /// <summary>
    /// The addresses to listen on, with semicolons between. Null: <c>ASPNETCORE_URLS</c>, or else <see cref="DefaultUrl"/>.
    /// </summary>
    public string? Urls { get; init; }

    public TextWriter Log { get; init; } = TextWriter.Null;

    /// <summary>
    /// Read for ASP.NET Core's own settings, such as <c>Logging__LogLevel__Default</c> and Kestrel's certificate.
    /// </summary>
    public IReadOnlyDictionary<string, string> Environment { get; init; } = new Dictionary<string, string>();

    internal QueueLimits Queues { get; init; } = new();
}
