using System.CommandLine;
using GofStream.Contracts;
using GofStream.Ingest;

namespace GofStream.Cli.Operators;

internal static class ReferenceCommand
{
    public static Command Create(Terminal terminal) =>
        new Command("reference", "List or change the references of a running monitor.")
        {
            List(terminal), Adopt(terminal), Upload(terminal), Restore(terminal),
        }.WithExamples(
            ("Take the latest windows as good", "gofstream reference adopt muons --windows 5 -m 'new trigger menu'"),
            ("Use a file", "gofstream reference upload muons good.json"),
            ("Go back to the one before", "gofstream reference restore muons"));

    private static ListCall<ReferenceStatus> List(Terminal terminal)
    {
        var monitor = OperatorOptions.Monitor();
        return new(terminal, "list", "List the versions, the newest first.", monitor)
        {
            Route = parsed => ServiceClient.Route("references", ("monitor", parsed.GetValue(monitor))),
            WhenEmpty = "The monitor has no reference yet.",
            Columns =
            [
                ("Id", reference => reference.Id),
                ("State", reference => !reference.InUse ? null : reference.Stale ? "in use, stale" : "in use"),
                ("Label", reference => reference.Label),
                ("Origin", reference => reference.Description),
                ("Made", reference => Cells.Time(reference.Created)),
                ("Last matched", reference => Cells.Time(reference.LastMatched)),
                ("Who", reference => reference.Author),
                ("Comment", reference => reference.Comment),
            ],
        };
    }

    private static ChangeCall Adopt(Terminal terminal)
    {
        var monitor = OperatorOptions.Monitor();
        var label = OperatorOptions.Label();
        var windows = new Option<int?>("--windows")
        {
            Description = "How many [default: all that are kept or, while an alert fires, those since the change began]",
            HelpName = "n",
        };
        return new(terminal, "adopt", "Make the latest windows the reference.", monitor, windows, label)
        {
            Request = (parsed, by) => by.Command(
                "adopt-reference",
                parsed.GetRequiredValue(monitor),
                new { Windows = parsed.GetValue(windows), Label = parsed.GetValue(label) }),
        };
    }

    private static ChangeCall Upload(Terminal terminal)
    {
        var monitor = OperatorOptions.Monitor();
        var label = OperatorOptions.Label();
        var file = new Argument<string>("file") { Description = "A histogram, a model or a table of events" };
        var reading = new ReadFileOptions();
        return new(terminal, "upload", "Make a file the reference.", [monitor, file, label, .. reading.All])
        {
            Request = (parsed, by) =>
            {
                var path = parsed.GetRequiredValue(file);
                var table = reading.AsTyped(parsed);
                table.ApplyTo(new ReadOptions(), "--");
                var content = InputException.At(path, () =>
                {
                    using var input = InputStream.Open(path);
                    return input.ReadAll();
                });
                var route = ServiceClient.Route(
                    "references",
                    ("monitor", parsed.GetValue(monitor)),
                    ("name", Path.GetFileName(path)),
                    ("label", parsed.GetValue(label)),
                    ("layout", table.Layout),
                    ("separator", table.Separator),
                    ("decimal", table.DecimalMark),
                    ("encoding", table.Encoding),
                    ("author", by.Author),
                    ("comment", by.Comment));
                return (route, new ReadOnlyMemoryContent(content));
            },
        };
    }

    private static ChangeCall Restore(Terminal terminal)
    {
        var monitor = OperatorOptions.Monitor();
        var id = new Argument<string?>("id")
        {
            Description = "An id from 'reference list' [default: the one before the one in use]",
            Arity = ArgumentArity.ZeroOrOne,
        };
        return new(terminal, "restore", "Go back to an earlier reference.", monitor, id)
        {
            Request = (parsed, by) =>
                by.Command("restore-reference", parsed.GetRequiredValue(monitor), new { Reference = parsed.GetValue(id) }),
        };
    }
}
