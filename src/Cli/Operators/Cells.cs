using System.Globalization;
using GofStream.Contracts;

namespace GofStream.Cli.Operators;

/// <summary>How the service's answers read in a terminal.</summary>
internal static class Cells
{
    /// <summary>Names and comments come from elsewhere, and must not steer the terminal.</summary>
    public static string Printable(string? text) => string.Concat((text ?? "").Select(c => char.IsControl(c) ? '�' : c));

    public static string? Time(DateTimeOffset? time) => time?.ToString("u", CultureInfo.InvariantCulture);

    public static string Bins(IReadOnlyList<int> ends) => ends[0] == ends[1] ? $"{ends[0]}" : $"{ends[0]}-{ends[1]}";

    public static string? Note(OperatorNote? note) => note is null
        ? null
        : (note.Author ?? "yes")
            + (note.Until is null ? "" : $", until {Time(note.Until)}")
            + (note.Comment is null ? "" : $": {note.Comment}");
}
