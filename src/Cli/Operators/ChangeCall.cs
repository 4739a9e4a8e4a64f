using System.CommandLine;
using System.Net.Http.Json;
using System.Text.Json;
using GofStream.Contracts;

namespace GofStream.Cli.Operators;

/// <summary>A command that changes a monitor. It succeeds only once the monitor has applied it.</summary>
internal sealed class ChangeCall : OperatorCall
{
    private readonly Option<string> comment;
    private readonly Option<string> author;

    public ChangeCall(Terminal terminal, string name, string description, params Symbol[] own)
        : this(
            terminal,
            name,
            description,
            own,
            new("--comment", "-m") { Description = "Why, for the audit record", HelpName = "text" },
            new("--author") { Description = "Who, for the audit record [default: your user name]", HelpName = "name" })
    {
    }

    private ChangeCall(
        Terminal terminal, string name, string description, Symbol[] own, Option<string> comment, Option<string> author)
        : base(terminal, name, description, [.. own, comment, author]) => (this.comment, this.author) = (comment, author);

    /// <summary>The request, given the command line and who gives the command and why.</summary>
    public required Func<ParseResult, Signature, (string Route, HttpContent? Body)> Request { get; init; }

    protected override (string Route, HttpContent? Body) RequestOf(ParseResult parsed) =>
        Request(parsed, new(parsed.GetValue(author) ?? Environment.UserName, parsed.GetValue(comment)));

    protected override void Print(JsonElement answer) =>
        Terminal.Out.WriteLine(Cells.Printable(answer.Deserialize<AuditRecord>(Messages.Json)!.Summary));
}

/// <summary>Who changes a monitor, and why.</summary>
internal sealed record Signature(string Author, string? Comment)
{
    /// <summary>A request for <c>POST /api/commands</c>.</summary>
    /// <param name="action">The command's action.</param>
    /// <param name="monitor">The monitor's name.</param>
    /// <param name="details">An object with its other keys.</param>
    public (string Route, HttpContent? Body) Command(string action, string monitor, object details)
    {
        var command = JsonSerializer.SerializeToNode(details, Messages.Json)!;
        command["action"] = action;
        command["monitor"] = monitor;
        command["author"] = Author;
        command["comment"] = Comment;
        return ("api/commands", JsonContent.Create(command));
    }
}
