using Microsoft.Extensions.Logging;

namespace GofStream.Service.Health;

/// <summary>Something that happened once and that an operator should know of.</summary>
internal sealed record Notice(DateTimeOffset Time, string Text);

/// <summary>Logs such things as data lost to retention, and keeps the latest for <c>/api/status</c>.</summary>
internal sealed partial class Notices(TimeProvider time, ILogger<Notices> logger)
{
    private const int Kept = 50;

    private readonly Queue<Notice> latest = [];

    public IReadOnlyList<Notice> Latest
    {
        get
        {
            lock (latest)
            {
                return [.. latest];
            }
        }
    }

    public void Add(string text)
    {
        Log(text);
        lock (latest)
        {
            latest.Enqueue(new(time.GetUtcNow(), text));
            if (latest.Count > Kept)
            {
                latest.Dequeue();
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "{Text}")]
    private partial void Log(string text);
}
