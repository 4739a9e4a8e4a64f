using GofStream.Contracts;
using static Microsoft.Playwright.Assertions;

namespace GofStream.Page.Tests.Browser;

public sealed class DemoTests
{
    private const string Dead = "calo/barrel-2";
    private const string Markup = "<img src=x onerror=alert(1)><b>bold</b>";

    [Fact]
    public async Task A_shifter_sees_the_dead_region_masks_it_and_sees_the_alert_resolve()
    {
        await using var tab = await Tab.OpenAsync();
        using var demo = await ServeProcess.StartAsync(["demo"]);
        await tab.GoAsync(demo.Url);
        await Expect(tab.Find("tbody tr", Dead)).ToBeVisibleAsync();
        await tab.ShootAsync("learning");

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
        await Expect(tab.Find(".alert")).ToHaveCountAsync(0);
        await Expect(tab.Panel("Alerts")).ToContainTextAsync("Resolved");
        await Expect(tab.Panel("Audit record")).ToContainTextAsync("HV trip");

        // The mask has resolved it, not the end of the fault: a window with nothing in the masked cells passes.
        await demo.Http.StatusAsync(
            Dead, status => status is { Alerts: [], LastResult: { Outcome: Outcome.Compatible, Masked: null or 0 } });
        await tab.InspectAsync("resolved");

        await demo.Http.SendAsync(new Batch { Source = $"calo/{Markup}", Counts = [.. Enumerable.Repeat(new long[20], 85)] });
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
        Assert.Contains((await demo.StatusAsync()).GetProperty("bootstrapServers").GetString()!, demo.Process.Output);
        demo.Process.Signal("TERM");
        Assert.Equal(0, await demo.Process.ExitCodeAsync());
    }
}
