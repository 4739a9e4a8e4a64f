using System.IO.Enumeration;
using GofStream.Ingest;

namespace GofStream.Cli.Compare;

/// <summary>A <c>compare</c> command line.</summary>
internal sealed record CompareRequest
{
    public required string Run { get; init; }

    public required IReadOnlyList<string> References { get; init; }

    public required IReadOnlyList<string> Only { get; init; }

    public required IReadOnlyList<string> Skip { get; init; }

    /// <summary>The chance that a good run has any histogram flagged.</summary>
    public required double Alpha { get; init; }

    public required double MinEffect { get; init; }

    public required long Seed { get; init; }

    public required int Threads { get; init; }

    public required ReadOptions Reading { get; init; }

    public bool Wants(string name) =>
        (Only.Count == 0 || Only.Any(pattern => Matches(pattern, name))) && !Skip.Any(pattern => Matches(pattern, name));

    /// <summary>A pattern matches a whole name, a folder that it is in, or its last parts.</summary>
    public static bool Matches(string pattern, string name)
    {
        var path = pattern.Trim('/');
        string[] readings = [path, $"{path}/*", $"*/{path}"];
        return readings.Any(reading => FileSystemName.MatchesSimpleExpression(reading, name, ignoreCase: false));
    }
}
