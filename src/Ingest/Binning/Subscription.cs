using System.IO.Enumeration;

namespace GofStream.Ingest;

/// <summary>What one entry of the configuration wants from the data.</summary>
/// <param name="Name">The entry's name.</param>
/// <param name="Source">A source, or a pattern in which <c>*</c> stands for any text and <c>?</c> for one character.</param>
/// <param name="Binning">How it looks at the data.</param>
public sealed record Subscription(string Name, string Source, Binning Binning)
{
    /// <summary>Whether there is one monitor for each source that matches.</summary>
    public bool IsPattern => Source.AsSpan().ContainsAny('*', '?');

    /// <summary>Whether a source is wanted. Letter case matters.</summary>
    public bool Matches(string source) =>
        IsPattern ? FileSystemName.MatchesSimpleExpression(Source, source, ignoreCase: false) : source == Source;

    /// <summary>
    /// The name of the monitor for a source. For a pattern it is <c>name/source</c>, or the source alone where the pattern
    /// already starts with <c>name/</c>.
    /// </summary>
    public string MonitorFor(string source) =>
        !IsPattern ? Name : Source.StartsWith(Name + "/", StringComparison.Ordinal) ? source : $"{Name}/{source}";
}
