using System.Diagnostics;
using System.Globalization;
using Xunit;

namespace GofStream.Support;

/// <summary>
/// Waits for what another process or thread will bring about. The deadline only ends a test that has already failed.
/// </summary>
public static class Eventually
{
    public static TimeSpan Deadline { get; } = TimeSpan.FromSeconds(
        int.Parse(Environment.GetEnvironmentVariable("GOFSTREAM_TEST_DEADLINE") ?? "600", CultureInfo.InvariantCulture));

    /// <param name="condition">Asked again and again.</param>
    /// <param name="failure">Says what did not happen, with whatever helps to see why.</param>
    public static async Task TrueAsync(Func<Task<bool>> condition, Func<string> failure)
    {
        var clock = Stopwatch.StartNew();
        while (!await condition())
        {
            if (clock.Elapsed > Deadline)
            {
                Assert.Fail($"After {Deadline.TotalSeconds} s: {failure()}");
            }

            await Task.Delay(TimeSpan.FromMilliseconds(Math.Clamp(clock.ElapsedMilliseconds / 10, 10, 200)));
        }
    }

    public static Task TrueAsync(Func<bool> condition, Func<string> failure) =>
        TrueAsync(() => Task.FromResult(condition()), failure);
}
