namespace GofStream.Contracts;

/// <summary>What became of an operator's command, or what a changed configuration reset.</summary>
public sealed record AuditRecord
{
    /// <summary>Always <c>audit</c>.</summary>
    public string Type { get; init; } = "audit";

    /// <summary>The command's id.</summary>
    public required string Id { get; init; }

    /// <summary>The monitor's name.</summary>
    public required string Monitor { get; init; }

    /// <summary>When the command was given.</summary>
    public required DateTimeOffset Time { get; init; }

    /// <summary>The command's action, such as <c>mask</c>, or <c>reconfigure</c>.</summary>
    public required string Action { get; init; }

    /// <summary>Who gave the command.</summary>
    public string? Author { get; init; }

    /// <summary>Their comment.</summary>
    public string? Comment { get; init; }

    /// <summary>False where the command was refused and changed nothing.</summary>
    public required bool Applied { get; init; }

    /// <summary>What was done, or why not.</summary>
    public required string Summary { get; init; }
}
