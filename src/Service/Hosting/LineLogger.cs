using System.Globalization;
using System.Text;
using GofStream.Service.Security;
using Microsoft.Extensions.Logging;

namespace GofStream.Service.Hosting;

/// <summary>
/// One line an event, without secrets. Control characters are escaped, so that a name in a message cannot forge a line.
/// </summary>
internal sealed class LineLogger(TextWriter output, Secrets secrets) : ILoggerProvider, ILogger
{
    private static readonly string[] Levels = ["trace", "debug", "info", "warning", "error", "fatal"];

    private readonly TextWriter output = TextWriter.Synchronized(output);

    public ILogger CreateLogger(string categoryName) => this;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => logLevel != LogLevel.None;

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        var line = new StringBuilder().Append(CultureInfo.InvariantCulture, $"{DateTime.UtcNow:s}Z {Levels[(int)logLevel]}: ");
        foreach (var character in secrets.Hide($"{formatter(state, exception)} {exception}".TrimEnd()))
        {
            _ = char.IsControl(character) || character is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069')
                ? line.Append(character == '\n' ? @"\n" : $@"\u{(int)character:x4}")
                : line.Append(character);
        }

        output.WriteLine(line.ToString());
    }

    public void Dispose() => output.Flush();
}
