using GofStream.Contracts;

namespace GofStream.Monitor;

/// <summary>What one record made a monitor say.</summary>
public sealed class MonitorOutput
{
    private List<object>? messages;

    /// <summary>Everything, in the order in which it happened.</summary>
    public IReadOnlyList<object> Messages => messages ?? (IReadOnlyList<object>)[];

    public IReadOnlyList<Result> Results => All<Result>();

    public IReadOnlyList<Alert> Alerts => All<Alert>();

    public IReadOnlyList<AuditRecord> Audit => All<AuditRecord>();

    public IReadOnlyList<SetAside> SetAside => All<SetAside>();

    /// <summary>
    /// Whether the status has changed by more than a batch added to an open window, so that it is worth publishing.
    /// </summary>
    public bool Changed { get; internal set; }

    internal void Add(object message)
    {
        (messages ??= []).Add(message);
        Changed = true;
    }

    private T[] All<T>() => messages is null ? [] : [.. messages.OfType<T>()];
}

/// <summary>A batch that reached a monitor but went into no window.</summary>
/// <param name="Monitor">The monitor's name.</param>
/// <param name="Reason">One of <c>late</c>, <c>wild-time</c>, <c>repeated</c>, <c>conflict</c>, <c>binning</c> and <c>limit</c>.</param>
/// <param name="Message">What was wrong, and how to mend it.</param>
/// <param name="Entries">The entries that it held; 0 for a running total, whose entries the next one brings.</param>
/// <param name="Origin">The message that it came from.</param>
public sealed record SetAside(string Monitor, string Reason, string Message, long Entries, Origin Origin)
{
    /// <summary>Whether the batch was a producer's retry, so that nothing is amiss.</summary>
    public bool IsRepeat => Reason == "repeated";
}
