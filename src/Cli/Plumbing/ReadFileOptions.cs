using System.CommandLine;
using GofStream.Ingest;

namespace GofStream.Cli;

/// <summary>The options that settle what a data file leaves open. Every command that reads one itself has them.</summary>
internal sealed class ReadFileOptions
{
    private readonly ChoiceOption<Layout> layout =
        new("--layout", "What the rows of a table or array are, where it does not show");
    private readonly ChoiceOption<DecimalMark> decimalMark = new("--decimal", "A table's decimal mark, where it does not show");

    private readonly Option<string> separator = new("--separator")
    {
        Description = "A table's separator, where it does not show: one character, tab or space",
        HelpName = "char",
    };

    private readonly Option<string> encoding = new("--encoding")
    {
        Description = "The code page of text that is not Unicode, such as windows-1250",
        HelpName = "name",
    };

    private enum DecimalMark
    {
        Point,
        Comma,
    }

    public Option[] All => [layout, separator, decimalMark, encoding];

    public void AddTo(Command command) => Array.ForEach(All, command.Options.Add);

    /// <summary>The options that were given, each followed by its value.</summary>
    public string[] AsTyped(ParseResult parsed) =>
        [.. All.SelectMany(
            option => parsed.GetResult(option) is { Tokens: [var value] } ? [option.Name, value.Value] : Array.Empty<string>())];

    public ReadOptions Read(ParseResult parsed, Terminal terminal)
    {
        var progress = terminal.ErrorIsScreen ? new ProgressBar(terminal.Error, TimeProvider.System) : null;
        return new ReadOptions
        {
            Layout = parsed.GetValue(layout),
            Separator = parsed.GetValue(separator)?.ToLowerInvariant() switch
            {
                null => null,
                "tab" or "\\t" => '\t',
                "space" => ' ',
                "comma" => ',',
                "semicolon" => ';',
                [not ('"' or '\r' or '\n') and var letter] when !char.IsLetterOrDigit(letter) => letter,
                var other =>
                    throw new InputException($"--separator takes one punctuation mark, tab or space, not {Names.Quote(other)}"),
            },
            DecimalMark = parsed.GetValue(decimalMark) switch { DecimalMark.Point => '.', DecimalMark.Comma => ',', _ => null },
            Encoding =
                parsed.GetValue(encoding) is { } name ? InputException.At("--encoding", () => TextEncodings.Named(name)) : null,
            OpenInput = terminal.OpenInput,
            Progress = progress is null ? null : progress.Show,
            Warn = message =>
            {
                progress?.Clear();
                terminal.Warn(message);
            },
        };
    }
}
