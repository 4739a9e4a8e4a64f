using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using GofStream.Contracts;
using GofStream.Service.Monitors;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Playwright;
using static GofStream.Page.Tests.Samples;
using static Microsoft.Playwright.Assertions;

namespace GofStream.Page.Tests.Browser;

[Trait("Kind", "Process")]
public sealed class OverviewTests
{
    [Fact]
    public async Task Among_a_thousand_monitors_the_worst_leads_and_any_is_found_by_keyboard()
    {
        await using var tab = await Tab.OpenAsync(ColorScheme.Light);
        await using var service = await StagedService.StartAsync();
        await Task.WhenAll(Enumerable.Range(0, 1000).Select(number => service.ShowAsync(Status($"tracker/module-{number}"))));
        await tab.GoAsync(service.Url);
        await Expect(tab.Find("h1")).ToHaveTextAsync("All 1,000 monitors are OK");

        await service.CloseWindowAsync("tracker/module-20", 1, Firing("tracker/module-20", 1, Severity.Warning));
        await service.CloseWindowAsync("tracker/module-987", 1, Firing("tracker/module-987", 1));
        await service.ShowAsync(Status("tracker/module-5", 1, Firing("tracker/module-5", 1)) with
        {
            Alerts = [new(Firing("tracker/module-5", 1), Acknowledged: new(Noon, "night shift", "expert called"))],
        });

        await Expect(tab.Find("h1")).ToHaveTextAsync("2 monitors need attention");
        await Expect(tab.Find(".card h2")).ToHaveTextAsync(["tracker/module-987", "tracker/module-20"]);
        await Expect(tab.Find("tbody tr").Nth(2)).ToContainTextAsync("Acknowledged by night shift: expert called");
        await Expect(tab.Page).ToHaveTitleAsync("(2) GofStream");
        await Expect(tab.Find("tbody tr")).ToHaveCountAsync(100);
        await tab.ShootAsync("thousand");

        await tab.Page.Keyboard.PressAsync("/");
        await tab.Page.Keyboard.TypeAsync("MODULE-7");
        await Expect(tab.Find(".monitors h2")).ToHaveTextAsync("111 of 1,000 monitors");
        await service.CloseWindowAsync("tracker/module-779", 1, Firing("tracker/module-779", 1));
        await Expect(tab.Find("tbody tr").First).ToContainTextAsync("module-779");

        // That update has not taken the focus from the search box.
        await tab.Page.Keyboard.TypeAsync("77");
        await Expect(tab.Find("tbody tr")).ToHaveCountAsync(1);
        await tab.InspectAsync("search");
        await tab.Page.Keyboard.PressAsync("Enter");
        await Expect(tab.Find("h1")).ToHaveTextAsync("tracker/module-777");
        Assert.Empty(tab.Errors);
    }

    [Fact]
    public async Task The_page_never_says_that_all_is_well_while_it_has_no_answer()
    {
        await using var tab = await Tab.OpenAsync();
        await using var service = await StagedService.StartAsync();
        await service.CloseWindowAsync("a", 0);
        await tab.GoAsync(service.Url);
        await Expect(tab.Find("h1")).ToHaveTextAsync("The monitor is OK");

        await tab.Page.Context.SetOfflineAsync(true);
        await Expect(tab.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("No answer from the service");
        await Expect(tab.Find("h1")).ToHaveTextAsync("The state of the detector is not known");
        await Expect(tab.Page).ToHaveTitleAsync(new Regex("^NOT LIVE"));
        await tab.InspectAsync("offline");

        await service.CloseWindowAsync("a", 1, Firing("a", 1));
        await tab.Page.Context.SetOfflineAsync(false);
        await Expect(tab.Find("h1")).ToHaveTextAsync("1 monitor needs attention");
        await Expect(tab.Page.GetByRole(AriaRole.Alert)).ToHaveCountAsync(0);

        service.Services.GetRequiredService<MonitorDelay>().Set(partition: 99, DateTimeOffset.UtcNow.AddHours(-1));
        await Expect(tab.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("min behind the data");
    }

    [Fact]
    public async Task Without_its_broker_a_replica_says_so_and_gives_no_empty_list_of_alerts()
    {
        await using var tab = await Tab.OpenAsync();
        using var mute = new TcpListener(IPAddress.Loopback, 0);
        mute.Start();
        await using var service = await StagedService.StartAsync($"kafka: {{ bootstrapServers: '{mute.LocalEndpoint}' }}");
        await tab.GoAsync(service.Url);

        await Expect(tab.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("broker");
        await Expect(tab.Find("h1")).ToHaveTextAsync("The state of the detector is not known");
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await service.Http.AskAsync("/api/alerts")).Status);
    }
}
