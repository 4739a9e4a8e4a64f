using System.CommandLine;
using GofStream.Ingest;

namespace GofStream.Cli;

/// <summary>The options that settle what a data file leaves open. Every command that takes one has them.</summary>
internal sealed class ReadFileOptions
{
    private readonly Option<string> layout = new("--layout")
    {
        Description = "What the rows of a table or array are, where it does not show",
        HelpName = "events|cells|matrix|series",
    };

    private readonly Option<string> decimalMark =
        new("--decimal") { Description = "A table's decimal mark, where it does not show", HelpName = "point|comma" };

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

    public Option[] All => [layout, separator, decimalMark, encoding];

    public void AddTo(Command command) => Array.ForEach(All, command.Options.Add);

    public TableOptions AsTyped(ParseResult parsed) =>
        new(parsed.GetValue(layout), parsed.GetValue(separator), parsed.GetValue(decimalMark), parsed.GetValue(encoding));

    public ReadOptions Read(ParseResult parsed, Terminal terminal)
    {
        var progress = terminal.ErrorIsScreen ? new ProgressBar(terminal.Error, TimeProvider.System) : null;
        var options = new ReadOptions
        {
            OpenInput = terminal.OpenInput,
            Progress = progress is null ? null : progress.Show,
            Warn = message =>
            {
                progress?.Clear();
                terminal.Warn(message);
            },
        };
        return AsTyped(parsed).ApplyTo(options, "--");
    }
}
