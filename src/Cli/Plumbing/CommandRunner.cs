using System.CommandLine;
using System.CommandLine.Help;
using GofStream.Configuration;
using GofStream.Ingest;

namespace GofStream.Cli;

/// <summary>Parses a command line, runs it, and turns every refusal into a message and an exit status.</summary>
internal static class CommandRunner
{
    // Long enough for the service to write its checkpoints after SIGTERM.
    private static readonly TimeSpan ShutdownTime = TimeSpan.FromSeconds(60);

    public static async Task<int> RunAsync(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        var parsed = CreateRoot(terminal).Parse(args.Length == 0 ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
        if (UsageErrors.Of(parsed) is { Count: > 0 } mistakes)
        {
            return Refuse(terminal, mistakes, $"Run '{UsageErrors.NameOf(parsed.CommandResult)} --help' for usage and examples.");
        }

        try
        {
            var invocation = new InvocationConfiguration
            {
                Output = terminal.Out,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = ShutdownTime,
            };
            return await parsed.InvokeAsync(invocation, cancellation);
        }
        catch (ConfigException refusal)
        {
            var errors = refusal.Errors.Select(error => error.ToString());
            return Refuse(terminal, errors, refusal.Errors.Count > 1 ? $"{refusal.Errors.Count} errors." : null);
        }
        catch (Exception refusal) when (refusal is InputException or IOException or UnauthorizedAccessException)
        {
            return Refuse(terminal, [refusal.Message]);
        }
        catch (OperationCanceledException)
        {
            return ExitCode.Interrupted;
        }
    }

    private static RootCommand CreateRoot(Terminal terminal)
    {
        var root = new RootCommand("Goodness-of-fit monitoring for streaming detector data.");
        foreach (var command in Program.Commands(terminal))
        {
            root.Subcommands.Add(command);
        }

        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new Examples.HelpWithExamples((HelpAction)help.Action!);
        return root.WithExamples(
            ("Watch a simulated detector", "gofstream demo"),
            ("Compare two histograms", "gofstream test today.json --reference good.json"),
            ("Monitor your own events",
                "gofstream init events.csv -o gofstream.yaml && gofstream replay --config gofstream.yaml events.csv"));
    }

    private static int Refuse(Terminal terminal, IEnumerable<string> errors, string? footer = null)
    {
        foreach (var error in errors)
        {
            terminal.Error.WriteLine($"error: {error}");
        }

        if (footer is not null)
        {
            terminal.Error.WriteLine(footer);
        }

        return ExitCode.BadInput;
    }
}
