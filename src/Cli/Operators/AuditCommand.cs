using System.CommandLine;
using GofStream.Contracts;

namespace GofStream.Cli.Operators;

internal static class AuditCommand
{
    public static Command Create(Terminal terminal)
    {
        var monitor = OperatorOptions.AnyMonitor();
        var limit = OperatorOptions.Limit();
        return new ListCall<AuditRecord>(terminal, "audit", "List who changed what in a running service.", monitor, limit)
        {
            Route = parsed =>
                ServiceClient.Route("audit", ("monitor", parsed.GetValue(monitor)), ("limit", parsed.GetValue(limit))),
            WhenEmpty = "Nothing has been changed.",
            Columns =
            [
                ("Time", record => Cells.Time(record.Time)),
                ("Monitor", record => record.Monitor),
                ("Who", record => record.Author),
                ("Action", record => record.Action),
                ("Outcome", record => record.Applied ? record.Summary : $"Refused: {record.Summary}"),
                ("Comment", record => record.Comment),
            ],
        }.WithExamples(("The last ten changes of one monitor", "gofstream audit ecal/eb03 --limit 10"));
    }
}
