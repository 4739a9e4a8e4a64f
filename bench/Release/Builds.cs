using System.Diagnostics;

namespace GofStream.Bench.Release;

/// <summary>This build's command and another's, timed as whole processes, start-up included.</summary>
/// <param name="Baseline">The other build's <c>gofstream.dll</c>.</param>
/// <param name="Runs">How often each is run. The shortest time counts, since other load only ever adds time.</param>
internal sealed record Builds(string Baseline, int Runs)
{
    public static string Current { get; } = Path.Combine(AppContext.BaseDirectory, "gofstream.dll");

    public double SecondsNow(params string[] arguments) => Seconds(Current, arguments);

    public double SecondsBefore(params string[] arguments) => Seconds(Baseline, arguments);

    private double Seconds(string program, string[] arguments) => Timing.Best(() => Run(program, arguments), Runs, seconds: 0);

    private static void Run(string program, string[] arguments)
    {
        var host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        var start = new ProcessStartInfo(host, [program, .. arguments]) { RedirectStandardOutput = true, RedirectStandardError = true };
        using var process = Process.Start(start)!;
        var errors = process.StandardError.ReadToEndAsync();
        process.StandardOutput.BaseStream.CopyTo(Stream.Null);
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new BaselineException($"{program} {string.Join(' ', arguments)} failed:\n{errors.Result}");
        }
    }
}
