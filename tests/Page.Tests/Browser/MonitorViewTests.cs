using GofStream.Contracts;
using Microsoft.Playwright;
using static GofStream.Page.Tests.Samples;
using static Microsoft.Playwright.Assertions;

namespace GofStream.Page.Tests.Browser;

[Trait("Kind", "Process")]
public sealed class MonitorViewTests
{
    [Fact]
    public async Task Cells_can_be_read_and_selected_and_past_windows_opened()
    {
        await using var tab = await Tab.OpenAsync(ColorScheme.Light);
        await using var service = await StagedService.StartAsync();
        await service.CloseWindowAsync("a/b", 0);
        await service.CloseWindowAsync("a/b", 1, Firing("a/b", 1));
        await tab.GoAsync(service.Url, "monitors/a%2Fb");
        await Expect(tab.Find(".alert")).ToContainTextAsync("6 cells are empty");

        // The cursor starts on the worst region. Cell (5, 1) is dead, and (1, 5) is not.
        var pulls = tab.Find("figure heat-map").Last;
        await pulls.PressAsync("ArrowRight");
        await Expect(pulls.Locator("output"))
            .ToHaveTextAsync("Bins x 5, y 1 x: 5 to 6 y: 1 to 2 Observed 0 Expected 100 Pull −10 σ");
        await pulls.PressAsync("Shift+ArrowLeft");
        await pulls.PressAsync("Shift+ArrowUp");
        await Expect(pulls.Locator("output")).ToContainTextAsync("Observed 200 Expected 400");
        await pulls.PressAsync("Enter");
        await ExpectBinsAsync(tab, "4", "5", "1", "2");
        await tab.InspectAsync("mask-dialog");
        await tab.Page.Keyboard.PressAsync("Escape");

        // A drag that leaves the map at its top right selects up to the last bins.
        await tab.HideBannerAsync();
        var box = (await pulls.BoundingBoxAsync())!;
        await tab.Page.Mouse.MoveAsync(box.X + 55, box.Y + box.Height - 41);
        await Expect(pulls.Locator("output")).ToContainTextAsync("Bins x 0, y 0");
        await tab.Page.Mouse.DownAsync();
        await tab.Page.Mouse.MoveAsync(box.X + box.Width, box.Y);
        await tab.Page.Mouse.UpAsync();
        await ExpectBinsAsync(tab, "0", "63", "0", "63");
        await tab.Button("Cancel").ClickAsync();

        await Expect(tab.Button("‹ Older")).ToBeEnabledAsync();
        await tab.Page.Keyboard.PressAsync("[");
        await service.CloseWindowAsync("a/b", 2, Firing("a/b", 1));
        await Expect(tab.Panel("Past windows").Locator("tbody tr")).ToHaveCountAsync(3);
        await Expect(tab.Panel("Window")).ToContainTextAsync("Past window");
        await Expect(tab.Find(".figures")).ToContainTextAsync("409,600");
        await tab.InspectAsync("past-window");
        await tab.Button("Latest").ClickAsync();
        await Expect(tab.Find(".figures")).ToContainTextAsync("409,602");
        Assert.Empty(tab.Errors);
    }

    [Fact]
    public async Task A_stale_reference_shows_its_age_and_a_large_grid_is_masked_in_its_own_bins()
    {
        await using var tab = await Tab.OpenAsync();
        await using var service = await StagedService.StartAsync();
        var reference = new ReferenceStatus
        {
            Id = "r1",
            Origin = ReferenceOrigin.Learnt,
            Description = "learnt from 20 windows",
            InUse = true,
            Created = DateTimeOffset.UtcNow.AddDays(-40),
            LastMatched = DateTimeOffset.UtcNow.AddDays(-3),
            Stale = true,
        };
        await service.ShowAsync(
            Status("large", bins: 630) with { References = [reference], Notes = ["No window has matched"] },
            Maps("large", 0) with { StepX = 10, StepY = 10 });
        await tab.GoAsync(service.Url, "monitors/large");

        await Expect(tab.Find(".notice")).ToHaveTextAsync("No window has matched");
        await Expect(tab.Find(".figures")).ToContainTextAsync("r1 made 40 days ago; last matched 3 days ago");
        var window = tab.Find("figure heat-map").First;
        await window.PressAsync("ArrowRight");
        await window.PressAsync("ArrowRight");
        await window.PressAsync("Enter");
        await ExpectBinsAsync(tab, "10", "19", "0", "9");
        Assert.Empty(tab.Errors);
    }

    private static async Task ExpectBinsAsync(Tab tab, params string[] bins)
    {
        foreach (var (index, bin) in bins.Index())
        {
            await Expect(tab.Find("dialog[open] input[type=number]").Nth(index)).ToHaveValueAsync(bin);
        }
    }
}
