namespace GofStream.Service.Hosting;

/// <summary>A loop around a member of a consumer group. All calls come from one thread.</summary>
internal interface IGroupWorker : IDisposable
{
    /// <summary>What it is waiting for before it is ready, as a sentence; null when it is. May be read from any thread.</summary>
    string? Obstacle { get; }

    /// <summary>One round. It must come back soon, also when there is nothing to do.</summary>
    void Step();

    /// <summary>Hands its partitions over in good order, and leaves the group.</summary>
    void Leave();
}
