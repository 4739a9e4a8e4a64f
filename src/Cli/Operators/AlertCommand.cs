using System.CommandLine;
using GofStream.Contracts;
using GofStream.Monitor;

namespace GofStream.Cli.Operators;

internal static class AlertCommand
{
    public static Command Create(Terminal terminal) =>
        new Command("alert", "List, acknowledge or silence the alerts of a running service.")
        {
            List(terminal), Acknowledge(terminal), Silence(terminal), Unsilence(terminal),
        }.WithExamples(
            ("What is firing", "gofstream alert list"),
            ("Say that it is in hand", "gofstream alert acknowledge ecal/eb03 -m 'expert called'"),
            ("Hold back notifications", "gofstream alert silence ecal/eb03 --for 2h -m 'HV scan'"));

    private static ListCall<Line> List(Terminal terminal)
    {
        var monitor = OperatorOptions.AnyMonitor();
        var limit = OperatorOptions.Limit();
        var all = new Option<bool>("--all") { Description = "Also those that have resolved" };
        return new(terminal, "list", "List the alerts that fire.", monitor, all, limit)
        {
            Route = parsed => ServiceClient.Route(
                "alerts",
                ("monitor", parsed.GetValue(monitor)),
                ("state", parsed.GetValue(all) ? null : "firing"),
                ("limit", parsed.GetValue(limit))),
            WhenEmpty = "No alerts.",
            Columns =
            [
                ("State", line => line.State == AlertState.Resolved ? "resolved" : Words.Name(line.Severity)),
                ("Monitor", line => line.Monitor),
                ("Kind", line => Words.Name(line.Kind)),
                ("Since", line => Cells.Time(line.Since)),
                ("Incident", line => line.Incident),
                ("Summary", line => line.Cause ?? line.Summary),
                ("Acknowledged", line => Cells.Note(line.Acknowledged)),
                ("Silenced", line => Cells.Note(line.Silence)),
            ],
        };
    }

    private static ChangeCall Acknowledge(Terminal terminal)
    {
        var monitor = OperatorOptions.Monitor();
        var kind = OperatorOptions.Kind();
        var until = OperatorOptions.For("Lapse after this time, such as 2h [default: when the alert resolves]");
        return new(terminal, "acknowledge", "Mark a monitor's alerts as in hand. They go on firing.", monitor, kind, until)
        {
            Request = (parsed, by) => by.Command(
                "acknowledge",
                parsed.GetRequiredValue(monitor),
                new { Kind = parsed.GetValue(kind), Until = parsed.GetValue(until) }),
        };
    }

    private static ChangeCall Silence(Terminal terminal)
    {
        var monitor = OperatorOptions.Monitor();
        var kind = OperatorOptions.Kind();
        var until = OperatorOptions.For("How long, such as 2h");
        until.Required = true;
        return new(terminal, "silence", "Hold back a monitor's notifications for a time. Testing goes on.", monitor, kind, until)
        {
            Request = (parsed, by) => by.Command(
                "silence",
                parsed.GetRequiredValue(monitor),
                new { Kind = parsed.GetValue(kind), Until = parsed.GetValue(until) }),
        };
    }

    private static ChangeCall Unsilence(Terminal terminal)
    {
        var monitor = OperatorOptions.Monitor();
        var kind = OperatorOptions.Kind();
        return new(terminal, "unsilence", "End a silence early.", monitor, kind)
        {
            Request = (parsed, by) =>
                by.Command("unsilence", parsed.GetRequiredValue(monitor), new { Kind = parsed.GetValue(kind) }),
        };
    }

    /// <summary>What the table shows of an item of <c>/api/alerts</c>.</summary>
    private sealed record Line(
        string Incident,
        string Monitor,
        AlertKind Kind,
        AlertState State,
        Severity Severity,
        DateTimeOffset Since,
        string Summary,
        string? Cause,
        OperatorNote? Acknowledged,
        OperatorNote? Silence);
}
