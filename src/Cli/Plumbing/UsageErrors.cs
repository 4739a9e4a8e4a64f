using System.CommandLine;
using System.CommandLine.Parsing;
using GofStream.Ingest;

namespace GofStream.Cli;

/// <summary>What is wrong with a command line, with a suggestion for a misspelt command or option.</summary>
internal static class UsageErrors
{
    public static IReadOnlyList<string> Of(ParseResult parsed)
    {
        if (parsed.Action is { ClearsParseErrors: true })
        {
            return [];
        }

        var command = parsed.CommandResult.Command;
        if (command.Subcommands.Count > 0 && parsed.UnmatchedTokens is [var word, ..] && !word.StartsWith('-'))
        {
            return [$"unknown command {Names.Quote(word)}; {Suggestions.Hint(word, command.Subcommands.Select(c => c.Name))}"];
        }

        // The parser takes an unknown option for a file name wherever one may stand.
        var literals = parsed.Tokens.SkipWhile(token => token.Type != TokenType.DoubleDash).Select(token => token.Value);
        var unknown = parsed.CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens.Select(token => token.Value))
            .Concat(parsed.UnmatchedTokens)
            .Except(literals)
            .Where(token => token.StartsWith("--", StringComparison.Ordinal))
            .Select(token => token.Split('=')[0])
            .Select(name => $"unknown option {Names.Quote(name)}; {Suggestions.Hint(name, command.Options.Select(o => o.Name))}")
            .ToList();
        return unknown.Count > 0 ? unknown : [.. parsed.Errors.Select(error => error.Message)];
    }

    public static string NameOf(CommandResult result) =>
        result.Parent is CommandResult parent ? $"{NameOf(parent)} {result.Command.Name}" : "gofstream";
}
