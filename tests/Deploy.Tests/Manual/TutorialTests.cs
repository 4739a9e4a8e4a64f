namespace GofStream.Deploy.Tests.Manual;

[Trait("Kind", "Process")]
public sealed class TutorialTests
{
    [Fact]
    public async Task Its_commands_run_as_written_and_print_what_it_shows()
    {
        using var reader = new Reader();
        foreach (var block in new ManualPage("docs/tutorial.md").Blocks)
        {
            await reader.FollowAsync(block);
            if (block.Text.Contains("gofstream send", StringComparison.Ordinal))
            {
                await WaitAsTheReaderWouldAsync(reader.Service!, isMasked: block.Text.Contains("more.jsonl", StringComparison.Ordinal));
            }
        }
    }

    private static Task WaitAsTheReaderWouldAsync(ServeProcess service, bool isMasked) => Eventually.TrueAsync(
        async () => await service.MetricsAsync() is var metrics
            && metrics.Total("gofstream_windows_total") == (isMasked ? 55 : 50)
            && metrics.Total("gofstream_alert_firing") == (isMasked ? 0 : 1),
        () => service.Log);
}
