using System.CommandLine;
using GofStream.Contracts;

namespace GofStream.Cli.Operators;

internal static class MaskCommand
{
    public static Command Create(Terminal terminal) =>
        new Command("mask", "List, add or remove the cells that a running monitor leaves out.")
        {
            List(terminal), Add(terminal), Remove(terminal),
        }.WithExamples(
            ("Mask a block for a shift", "gofstream mask add ecal/eb03 --x 55-59 --y 10-14 --for 8h -m 'HV trip'"),
            ("Mask what an alert names", "gofstream mask add ecal/eb03 --incident ID"));

    private static ListCall<MaskStatus> List(Terminal terminal)
    {
        var monitor = OperatorOptions.Monitor();
        return new(terminal, "list", "List the masks.", monitor)
        {
            Route = parsed => ServiceClient.Route("masks", ("monitor", parsed.GetValue(monitor))),
            WhenEmpty = "The monitor has no masks.",
            Columns =
            [
                ("Id", mask => mask.Id),
                ("x", mask => Cells.Bins(mask.X)),
                ("y", mask => Cells.Bins(mask.Y)),
                ("Added", mask => Cells.Time(mask.Note?.Time) ?? "in the configuration"),
                ("Until", mask => Cells.Time(mask.Note?.Until)),
                ("Who", mask => mask.Note?.Author),
                ("Comment", mask => mask.Note?.Comment),
            ],
        };
    }

    private static ChangeCall Add(Terminal terminal)
    {
        var (monitor, x, y) = (OperatorOptions.Monitor(), OperatorOptions.Bins("x"), OperatorOptions.Bins("y"));
        var incident = new Option<string>("--incident") { Description = "Mask the regions of this alert", HelpName = "id" };
        var region = new Option<int?>("--region") { Description = "Only this one of its regions, from 0", HelpName = "n" };
        var until = OperatorOptions.For("Lift the mask after this time, such as 8h [default: never]");
        return new(terminal, "add", "Leave cells out of the tests.", monitor, x, y, incident, region, until)
        {
            Request = (parsed, by) => by.Command("mask", parsed.GetRequiredValue(monitor), new
            {
                X = parsed.GetValue(x) is [_, _] xs ? xs : null,
                Y = parsed.GetValue(y) is [_, _] ys ? ys : null,
                Incident = parsed.GetValue(incident),
                Region = parsed.GetValue(region),
                Until = parsed.GetValue(until),
            }),
        };
    }

    private static ChangeCall Remove(Terminal terminal)
    {
        var monitor = OperatorOptions.Monitor();
        var id = new Argument<string>("id") { Description = "An id from 'mask list'" };
        return new(terminal, "remove", "Test masked cells again.", monitor, id)
        {
            Request = (parsed, by) => by.Command("unmask", parsed.GetRequiredValue(monitor), new { Mask = parsed.GetValue(id) }),
        };
    }
}
