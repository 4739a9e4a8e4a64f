using System.Diagnostics;

namespace GofStream.Deploy.Tests.Programs;

/// <summary>Runs programs to their end.</summary>
internal static class Shell
{
    // Long enough to build the product on a busy machine.
    private static readonly TimeSpan Deadline = 3 * Eventually.Deadline;

    public static string Dotnet { get; } = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    /// <summary>The standard output of a program that must succeed.</summary>
    public static async Task<string> OutputAsync(
        string program, IEnumerable<string> arguments, Dictionary<string, string>? environment = null, string? folder = null)
    {
        var (status, output, errors) = await RunAsync(program, arguments, environment, folder);
        Assert.True(status == 0, $"{program} {string.Join(' ', arguments)} ended with {status}.\n{output}\n{errors}");
        return output;
    }

    public static async Task<(int Status, string Output, string Errors)> RunAsync(
        string program, IEnumerable<string> arguments, Dictionary<string, string>? environment = null, string? folder = null)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = folder,
        };
        foreach (var (name, value) in environment ?? [])
        {
            start.Environment[name] = value;
        }

        using var process = Process.Start(start)!;
        using var deadline = new CancellationTokenSource(Deadline);
        try
        {
            var output = process.StandardOutput.ReadToEndAsync(deadline.Token);
            var errors = process.StandardError.ReadToEndAsync(deadline.Token);
            await process.WaitForExitAsync(deadline.Token);
            return (process.ExitCode, await output, await errors);
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }
    }

    /// <summary>Passes only if <c>gofstream validate</c> does.</summary>
    public static Task ValidateAsync(string configPath, Dictionary<string, string> environment) => OutputAsync(
        Dotnet, [Path.Combine(AppContext.BaseDirectory, "gofstream.dll"), "validate", "--config", configPath], environment);
}
