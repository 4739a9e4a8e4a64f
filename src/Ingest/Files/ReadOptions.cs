using System.Text;

namespace GofStream.Ingest;

/// <summary>What the rows of a table or array are.</summary>
public enum Layout
{
    /// <summary>One event a row.</summary>
    Events,

    /// <summary>One cell a row: x, y and its count.</summary>
    Cells,

    /// <summary>One x bin a row, with one count for each y bin.</summary>
    Matrix,

    /// <summary>One histogram a row.</summary>
    Series,
}

/// <summary>
/// Settles what a file leaves open, and hears of what is found on the way. Null means: work it out from the file.
/// </summary>
public sealed record ReadOptions
{
    public Layout? Layout { get; init; }

    /// <summary>Whether rows without a header are events, where <see cref="Layout"/> is not given.</summary>
    public bool PreferEvents { get; init; }

    /// <summary>The columns that the user has named. Those who name a column think of the rows as events.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>Whether arrays of one length are a histogram each, and not the columns of events.</summary>
    public bool PreferHistograms { get; init; }

    /// <summary>A space stands for any run of spaces and tabs.</summary>
    public char? Separator { get; init; }

    public char? DecimalMark { get; init; }

    /// <summary>For text that has no byte-order mark.</summary>
    public Encoding? Encoding { get; init; }

    public DateOrder? DateOrder { get; init; }

    /// <summary>Opens the file named <c>-</c>.</summary>
    public Func<Stream>? OpenInput { get; init; }

    public CancellationToken Cancellation { get; init; }

    /// <summary>Told of every row that cannot be used, and of other doubts.</summary>
    public Action<string>? Warn { get; init; }

    /// <summary>Told a file's name and the share of it that has been read: null for a pipe, and 1 at the end.</summary>
    public Action<string, double?>? Progress { get; init; }
}
