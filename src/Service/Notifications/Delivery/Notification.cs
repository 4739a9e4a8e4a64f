namespace GofStream.Service.Notifications;

/// <summary>A JSON body for one receiver. The key is the same each time that it is sent.</summary>
internal sealed record Notification(string Body, string? IdempotencyKey = null);

/// <summary>What became of a notification: no problem means that the receiver has taken it.</summary>
internal sealed record Receipt(string? Problem, TimeSpan? RetryAfter = null);

/// <summary>A receiver did not take something. The message holds no part of its address or its answer, so it may be logged.</summary>
internal sealed class DeliveryException(string problem, TimeSpan? retryAfter = null) : Exception(problem)
{
    /// <summary>How long the receiver asked to be left alone.</summary>
    public TimeSpan? RetryAfter => retryAfter;
}
