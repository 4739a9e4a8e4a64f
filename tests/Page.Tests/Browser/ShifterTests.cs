using GofStream.Cli.Demo;
using GofStream.Contracts;
using static Microsoft.Playwright.Assertions;

namespace GofStream.Page.Tests.Browser;

/// <summary>The demo's monitors and data, sent at the test's own pace: the detector stands still while the shifter works.</summary>
[Trait("Kind", "Process")]
public sealed class ShifterTests
{
    private const string Dead = "calo/barrel-2";
    private const string Markup = "<img src=x onerror=alert(1)><b>bold</b>";

    private readonly DateTimeOffset start = DateTimeOffset.UtcNow.AddMinutes(-1);
    private int second;

    [Fact]
    public async Task A_shifter_sees_the_dead_region_masks_it_and_sees_the_alert_resolve()
    {
        await using var tab = await Tab.OpenAsync();
        using var service = await ServeProcess.StartAsync(Repository.PathOf("samples/demo.yaml"));
        await SendUntilAsync(service, 5);
        await tab.GoAsync(service.Url);
        await Expect(tab.Find("tbody tr", Dead)).ToBeVisibleAsync();
        await tab.ShootAsync("learning");

        await SendUntilAsync(service, Fault.DeadRegion.From + 3);
        var card = tab.Find(".card", Dead);
        await Expect(card).ToContainTextAsync("x 55–59, y 10–14");
        await Expect(card.Locator("heat-map")).ToBeVisibleAsync();
        await tab.ShootAsync("overview");
        await card.ClickAsync();
        await Expect(tab.Find("figure heat-map")).ToHaveCountAsync(3);
        await Expect(tab.Find("trend-chart")).ToHaveCountAsync(3);
        await tab.ShootAsync("monitor");

        await tab.Find("button", "Mask region").ClickAsync();
        await tab.AnswerAsync(("Comment", "HV trip"), ("Your name", "night shift"));
        await Expect(tab.Panel("Masks")).ToContainTextAsync("x 55–59, y 10–14");
        await SendUntilAsync(service, second + 10);
        await Expect(tab.Find(".alert")).ToHaveCountAsync(0);
        await Expect(tab.Panel("Alerts")).ToContainTextAsync("Resolved");
        await Expect(tab.Panel("Audit record")).ToContainTextAsync("HV trip");

        // The mask has resolved it, not the end of the fault: a window with nothing in the masked cells passes.
        Assert.True(Fault.DeadRegion.IsActive(second));
        await service.Http.StatusAsync(
            Dead, status => status is { Alerts: [], LastResult: { Outcome: Outcome.Compatible, Masked: null or 0 } });
        await tab.InspectAsync("resolved");

        await service.SendAsync(new Batch { Source = $"calo/{Markup}", Counts = [.. Enumerable.Repeat(new long[20], 85)] });
        await tab.Page.Keyboard.PressAsync("Escape");
        await tab.Find("tbody a", Markup).ClickAsync();
        await Expect(tab.Find("h1")).ToContainTextAsync(Markup);
        await Expect(tab.Panel("Settings and entries")).ToContainTextAsync(Markup);
        await Expect(tab.Find("main img, main b")).ToHaveCountAsync(0);
        await tab.ShootAsync("markup");

        await tab.Find("nav a", "Alerts").ClickAsync();
        await Expect(tab.Find("tbody tr", Dead)).ToContainTextAsync("Resolved");
        await tab.InspectAsync("alerts");
        await tab.Find("nav a", "Audit record").ClickAsync();
        await Expect(tab.Find("tbody tr", "HV trip")).ToContainTextAsync("night shift");
        await tab.ShootAsync("audit");

        Assert.Empty(tab.Errors);
    }

    /// <summary>Sends the calorimeter's batches up to a second of the simulation, and waits for their results.</summary>
    private async Task SendUntilAsync(ServeProcess service, int end)
    {
        for (; second < end; second++)
        {
            var batches = SimulatedDetector.BatchesOf(second, start.AddSeconds(second), DemoCommand.Seed);
            foreach (var batch in batches.Where(batch => batch.Counts is not null))
            {
                await service.SendAsync(batch);
            }
        }

        await service.Http.StatusAsync(Dead, status => status.Windows == end);
    }
}
