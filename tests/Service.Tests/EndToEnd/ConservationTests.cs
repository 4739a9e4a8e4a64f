using System.Text.Json;
using GofStream.Contracts;
using GofStream.Service.Tests.Harness;

namespace GofStream.Service.Tests.EndToEnd;

[Trait("Kind", "Process")]
public sealed class ConservationTests
{
    private const int Windows = 30;
    private const int EventsInABatch = 200;

    [Fact]
    public async Task Every_entry_sent_is_in_a_window_or_reported_also_across_a_kill()
    {
        using var installation = await Installation.CreateAsync(
            Samples.OneMonitor("{ duration: 10s }", more: "mask: [{ x: [0, 0], y: [0, 0] }]"), takeovers: true);
        var letters = installation.Tap(installation.Topics.DeadLetters);
        var replica = await installation.ServeAsync();
        var random = new Random(4);
        var (sent, setAside) = (0L, 0);
        for (var second = 0; second < 10 * Windows; second++)
        {
            Send(second);
            switch (second % 50)
            {
                case 25:
                    Send(second - 24, isUsable: false);
                    break;
                case 35:
                    Send(second + 1e8, isUsable: false);
                    break;
                case 45:
                    Send(second, isUsable: false, secondColumn: "why");
                    break;
            }

            if (second == 5 * Windows)
            {
                await installation.Results.WaitForAsync(5);
                replica.Process.Kill();
            }
        }

        installation.Send(Samples.Flat(each: 0, second: (10 * Windows) + 5), "det");
        await installation.ServeAsync();
        await installation.Results.WaitForAsync(Windows);
        await letters.WaitForAsync(setAside);

        var results = installation.Results.Read<Result>();
        var fates = letters.Read<DeadLetter>().GroupBy(letter => letter.Reason)
            .ToDictionary(same => same.Key, same => same.Sum(EntriesOf));
        fates["windows"] = results.Sum(result => result.Entries);
        fates["masked"] = results.Sum(result => result.Masked ?? 0);
        fates["off the axes"] = results.Sum(result => result.Outside ?? 0);
        fates["invalid"] = results.Sum(result => result.Invalid ?? 0);
        TestContext.Current.TestOutputHelper?.WriteLine($"{sent} sent: {string.Join(", ", fates)}");
        Assert.Equal(
            ["invalid", "late", "masked", "missing-column", "off the axes", "wild-time", "windows"],
            fates.Keys.Where(fate => fates[fate] > 0).Order(StringComparer.Ordinal));
        Assert.Equal(sent, fates.Values.Sum());

        void Send(double second, bool isUsable = true, string secondColumn = "y")
        {
            var events = new Dictionary<string, double?[]> { ["x"] = Column(), [secondColumn] = Column() };
            installation.Send(
                JsonSerializer.Serialize(new { source = "det", time = Samples.Start.AddSeconds(second), events }), "det");
            sent += EventsInABatch;
            setAside += isUsable ? 0 : 1;
        }

        double?[] Column() => [.. Enumerable.Range(0, EventsInABatch)
            .Select(_ => random.Next(100) == 0 ? null : (double?)(2.1 * random.NextDouble()))];
    }

    // A letter about a message that could not be binned encloses it instead of counting it.
    private static long EntriesOf(DeadLetter letter) =>
        letter.Entries ?? JsonElement.Parse(letter.Value!.Value.Span).GetProperty("events").GetProperty("x").GetArrayLength();
}
