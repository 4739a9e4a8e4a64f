using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace GofStream.Support;

/// <summary>A program that a test runs. Its output is kept, and it is killed when disposed.</summary>
public sealed class ChildProcess : IDisposable
{
    private readonly Process process;
    private readonly StringBuilder output = new();
    private readonly StringBuilder errors = new();

    public ChildProcess(string program, IEnumerable<string> arguments, IReadOnlyDictionary<string, string>? environment = null)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        foreach (var (name, value) in environment ?? new Dictionary<string, string>())
        {
            start.Environment[name] = value;
        }

        process = new Process { StartInfo = start };
        process.OutputDataReceived += (_, line) => Append(output, line.Data);
        process.ErrorDataReceived += (_, line) => Append(errors, line.Data);
        process.Start();
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    public string Output => Read(output);

    public string Errors => Read(errors);

    /// <summary>Runs the <c>gofstream</c> that was built beside the calling test, or another build's.</summary>
    public static ChildProcess GofStream(
        IEnumerable<string> arguments, IReadOnlyDictionary<string, string>? environment = null, string? build = null) => new(
        Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
        [build ?? Path.Combine(AppContext.BaseDirectory, "gofstream.dll"), .. arguments],
        environment);

    public async Task<int> ExitCodeAsync()
    {
        await Eventually.TrueAsync(() => HasExited, () => $"the process still runs.\n{Errors}");
        await process.WaitForExitAsync();
        return process.ExitCode;
    }

    /// <summary>
    /// Sends a signal such as <c>TERM</c>, <c>STOP</c> or <c>CONT</c>. Skips the calling test where there are none.
    /// </summary>
    public void Signal(string name)
    {
        ExternalProgram.Require(!OperatingSystem.IsWindows(), "Needs POSIX signals.");
        using var kill = Process.Start(
            "/bin/sh", ["-c", "kill -s \"$0\" \"$1\"", name, Id.ToString(CultureInfo.InvariantCulture)]);
        kill.WaitForExit();
    }

    /// <summary>SIGKILL: the process gets no chance to do anything more.</summary>
    public void Kill()
    {
        process.Kill();
        process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }

    private static void Append(StringBuilder text, string? line)
    {
        lock (text)
        {
            text.Append(line is null ? "" : line + "\n");
        }
    }

    private static string Read(StringBuilder text)
    {
        lock (text)
        {
            return text.ToString();
        }
    }
}
