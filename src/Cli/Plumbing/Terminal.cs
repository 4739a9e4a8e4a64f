using System.Text;
using GofStream.Configuration;
using Spectre.Console;

namespace GofStream.Cli;

/// <summary>All that a command knows of its process, so that tests can run commands side by side in theirs.</summary>
internal sealed class Terminal : IDisposable
{
    private const int UnwrappedWidth = 240;

    /// <summary>Results. Nothing else goes here, so that it can be piped.</summary>
    public required TextWriter Out { get; init; }

    /// <summary>Errors, warnings, progress and logs.</summary>
    public required TextWriter Error { get; init; }

    public required Func<Stream> OpenInput { get; init; }

    public required IReadOnlyDictionary<string, string> Environment { get; init; }

    /// <summary>Whether a person is looking at <see cref="Out"/>.</summary>
    public bool OutIsScreen { get; init; }

    /// <summary>Whether a person is looking at <see cref="Error"/>.</summary>
    public bool ErrorIsScreen { get; init; }

    public static Terminal OfProcess()
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        return new Terminal
        {
            Out = Console.Out,
            Error = Console.Error,
            OpenInput = Console.OpenStandardInput,
            Environment = ConfigLoader.ProcessEnvironment,
            OutIsScreen = !Console.IsOutputRedirected,
            ErrorIsScreen = !Console.IsErrorRedirected,
        };
    }

    /// <summary>Draws tables and colours on <see cref="Out"/>; as plain, unwrapped text where that is not a screen.</summary>
    public IAnsiConsole Rich()
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Out),
            Ansi = OutIsScreen ? AnsiSupport.Detect : AnsiSupport.No,
            ColorSystem = OutIsScreen ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        if (!OutIsScreen || console.Profile.Width <= 0)
        {
            console.Profile.Width = UnwrappedWidth;
        }

        return console;
    }

    public void Warn(string message) => Error.WriteLine($"warning: {message}");

    public void Dispose()
    {
        Out.Flush();
        Error.Flush();
    }
}
