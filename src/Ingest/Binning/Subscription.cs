using System.IO.Enumeration;

namespace GofStream.Ingest;

/// <summary>What one entry of the configuration wants from the data.</summary>
/// <param name="Name">The entry's name.</param>
/// <param name="Source">A source, or a pattern in which <c>*</c> stands for any text and <c>?</c> for one character.</param>
/// <param name="Binning">How it looks at the data.</param>
public sealed record Subscription(string Name, string Source, Binning Binning)
{
    /// <summary>The one input topic that it reads; null for all.</summary>
    public string? Topic { get; init; }

    /// <summary>Whether all the sources that match feed one monitor.</summary>
    public bool Merges { get; init; }

    /// <summary>Whether there is one monitor for each source that matches.</summary>
    public bool IsPattern => HasWildcards && !Merges;

    /// <summary>Whether several sources may match.</summary>
    public bool HasWildcards => Source.AsSpan().ContainsAny('*', '?');

    /// <summary>Whether a source is wanted. Letter case matters.</summary>
    public bool Matches(string source) =>
        HasWildcards ? FileSystemName.MatchesSimpleExpression(Source, source, ignoreCase: false) : source == Source;

    /// <summary>
    /// The name of the monitor for a source. For a pattern it is <c>name/source</c>, or the source alone where the pattern
    /// already starts with <c>name/</c>.
    /// </summary>
    public string MonitorFor(string source) =>
        !IsPattern ? Name : Source.StartsWith(Name + "/", StringComparison.Ordinal) ? source : $"{Name}/{source}";
}
