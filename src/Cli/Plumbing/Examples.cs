using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.Runtime.CompilerServices;

namespace GofStream.Cli;

/// <summary>Examples at the end of a command's help.</summary>
internal static class Examples
{
    private static readonly ConditionalWeakTable<Command, (string Purpose, string Line)[]> OfCommand = [];

    public static T WithExamples<T>(this T command, params (string Purpose, string Line)[] examples)
        where T : Command
    {
        OfCommand.AddOrUpdate(command, examples);
        return command;
    }

    internal sealed class HelpWithExamples(HelpAction help) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            var status = help.Invoke(parseResult);
            if (OfCommand.TryGetValue(parseResult.CommandResult.Command, out var examples))
            {
                var output = parseResult.InvocationConfiguration.Output;
                output.WriteLine("Examples:");
                foreach (var (purpose, line) in examples)
                {
                    output.WriteLine($"  # {purpose}");
                    output.WriteLine($"  {line}");
                }
            }

            return status;
        }
    }
}
