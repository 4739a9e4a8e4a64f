namespace GofStream.Cli.Tests;

/// <summary>One run of the <c>gofstream</c> command, in the test's own process.</summary>
internal sealed record CliRun(int ExitCode, string Out, string Error)
{
    public string[] OutLines => Out.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public static Task<CliRun> Of(params string[] args) => With(args);

    public static async Task<CliRun> With(
        string[] args, byte[]? input = null, Dictionary<string, string>? environment = null)
    {
        using var output = new StringWriter { NewLine = "\n" };
        using var error = new StringWriter { NewLine = "\n" };
        using var terminal = new Terminal
        {
            Out = output,
            Error = TextWriter.Synchronized(error),
            OpenInput = () => new MemoryStream(input ?? []),
            Environment = environment ?? [],
        };
        var status = await CommandRunner.RunAsync(args, terminal, TestContext.Current.CancellationToken);
        return new CliRun(status, output.ToString(), error.ToString());
    }

    /// <summary>Asserts exit status 0, and shows the errors otherwise.</summary>
    public CliRun Succeeded()
    {
        Assert.True(ExitCode == 0, $"Exit status {ExitCode}: {Error}");
        return this;
    }
}
