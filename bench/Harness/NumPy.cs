using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.Json;

namespace GofStream.Bench;

/// <summary>Runs the baselines in <c>bench/numpy</c>. A script times itself and prints one JSON value.</summary>
internal static class NumPy
{
    private static readonly string Python = Environment.GetEnvironmentVariable("GOFSTREAM_BENCH_PYTHON") ?? "/usr/bin/python3";

    /// <summary>For a script that prints a number of seconds.</summary>
    public static double Seconds(string script, params object[] arguments) => Run(script, arguments).GetDouble();

    /// <summary>Runs the script on one thread and returns what it printed.</summary>
    public static JsonElement Run(string script, params object[] arguments)
    {
        var start = new ProcessStartInfo(
            Python,
            [
                Path.Combine(AppContext.BaseDirectory, "numpy", script),
                .. arguments.Select(argument => Convert.ToString(argument, CultureInfo.InvariantCulture)!),
            ])
        {
            RedirectStandardOutput = true,
            Environment =
            {
                ["OMP_NUM_THREADS"] = "1",
                ["OPENBLAS_NUM_THREADS"] = "1",
                ["MKL_NUM_THREADS"] = "1",

                // Otherwise glibc hands NumPy's temporaries back to the kernel, and the baseline pays for page faults.
                ["MALLOC_MMAP_THRESHOLD_"] = "33554432",
                ["MALLOC_TRIM_THRESHOLD_"] = "1073741824",
            },
        };

        try
        {
            using var process = Process.Start(start)!;
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0
                ? JsonElement.Parse(output)
                : throw new BaselineException($"{script} ended with status {process.ExitCode}");
        }
        catch (Win32Exception exception)
        {
            throw new BaselineException($"{Python} did not start ({exception.Message})");
        }
    }
}

internal sealed class BaselineException(string problem)
    : Exception($"{problem}. Install python3-numpy, or set GOFSTREAM_BENCH_PYTHON to a Python that has NumPy.");
