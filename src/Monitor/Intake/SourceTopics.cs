namespace GofStream.Monitor.Intake;

/// <summary>Notices one source name on two topics, which are often two detectors.</summary>
/// <param name="Latest">The topic of the latest batch.</param>
/// <param name="Other">Another that the source came on recently.</param>
/// <param name="Switched">When a batch last came on another topic than the one before it.</param>
internal sealed record SourceTopics(string Latest, string? Other = null, DateTimeOffset? Switched = null)
{
    /// <summary>A source that has moved to another topic for good is no cause for a warning.</summary>
    private static readonly TimeSpan ForgetAfter = TimeSpan.FromHours(1);

    public SourceTopics After(DataRecord data)
    {
        if (data.Origin.Topic != Latest)
        {
            return new(data.Origin.Topic, Latest, data.Arrival);
        }

        return data.Arrival - Switched > ForgetAfter ? new(Latest) : this;
    }
}
