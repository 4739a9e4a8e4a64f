using System.CommandLine;
using GofStream.Cli.Compare;
using GofStream.Cli.Demo;
using GofStream.Cli.Init;
using GofStream.Cli.Inspect;
using GofStream.Cli.Operators;
using GofStream.Cli.Power;
using GofStream.Cli.Replay;
using GofStream.Cli.Send;
using GofStream.Cli.Serve;
using GofStream.Cli.Testing;
using GofStream.Cli.Validate;

namespace GofStream.Cli;

internal static class Program
{
    /// <summary>Every command, in the order of the help.</summary>
    public static Command[] Commands(Terminal terminal) =>
    [
        DemoCommand.Create(terminal),
        ServeCommand.Create(terminal),
        SendCommand.Create(terminal),
        ReplayCommand.Create(terminal),
        ValidateCommand.Create(terminal),
        InitCommand.Create(terminal),
        InspectCommand.Create(terminal),
        TestCommand.Create(terminal),
        CompareCommand.Create(terminal),
        AlertCommand.Create(terminal),
        MaskCommand.Create(terminal),
        ReferenceCommand.Create(terminal),
        AuditCommand.Create(terminal),
        SimulateCommand.Create(terminal),
        PowerCommand.Create(terminal),
    ];

    private static async Task<int> Main(string[] args)
    {
        using var terminal = Terminal.OfProcess();
        return await CommandRunner.RunAsync(args, terminal, CancellationToken.None);
    }
}
