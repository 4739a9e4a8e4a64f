using System.Collections.Concurrent;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace GofStream.Page.Tests;

/// <summary>A tab of the Chromium on the PATH. It saves screenshots in the folder <c>GOFSTREAM_TEST_SCREENSHOTS</c>.</summary>
internal sealed class Tab : IAsyncDisposable
{
    private readonly IPlaywright driver;
    private readonly IBrowser browser;
    private readonly ConcurrentQueue<string> errors = [];

    private Tab(IPlaywright driver, IBrowser browser, IPage page)
    {
        (this.driver, this.browser, Page) = (driver, browser, page);
        page.SetDefaultTimeout((float)Eventually.Deadline.TotalMilliseconds);
        page.PageError += (_, error) => errors.Enqueue(error);
        page.Console += (_, message) =>
        {
            if (message.Type is "error" or "warning")
            {
                errors.Enqueue($"{message.Text} ({message.Location})");
            }
        };
    }

    public IPage Page { get; }

    /// <summary>The console's errors and warnings, which include whatever the content security policy blocks.</summary>
    public IReadOnlyCollection<string> Errors => errors;

    public static async Task<Tab> OpenAsync(ColorScheme scheme = ColorScheme.Dark)
    {
        var chromium = ExternalProgram.PathOf("chromium");
        var patience = (float)Eventually.Deadline.TotalMilliseconds;
        Assertions.SetDefaultExpectTimeout(patience);
        var driver = await Playwright.CreateAsync();
        var browser = await driver.Chromium.LaunchAsync(new() { ExecutablePath = chromium, Timeout = patience });
        var page = await browser.NewPageAsync(
            new() { ViewportSize = new() { Width = 1440, Height = 900 }, ColorScheme = scheme });
        return new Tab(driver, browser, page);
    }

    public Task GoAsync(Uri service, string view = "") => Page.GotoAsync($"{service}#/{view}");

    public ILocator Find(string selector, string? text = null) => Page.Locator(selector, new() { HasText = text });

    public ILocator Panel(string title) => Page.GetByRole(AriaRole.Region, new() { Name = title, Exact = true });

    public ILocator Button(string label) => Page.GetByRole(AriaRole.Button, new() { Name = label, Exact = true });

    /// <summary>An answer that comes late brings up a banner, which would move the page under the mouse.</summary>
    public Task HideBannerAsync() => Page.EvaluateAsync("""
        const sheet = new CSSStyleSheet();
        sheet.replaceSync('.stale-banner { display: none }');
        document.adoptedStyleSheets.push(sheet);
        """);

    /// <summary>Fills in the open dialog and presses its main button.</summary>
    public async Task AnswerAsync(params (string Label, string Value)[] fields)
    {
        foreach (var (label, value) in fields)
        {
            await Find("dialog").GetByLabel(label).FillAsync(value);
        }

        await Find("dialog button.primary").ClickAsync();
    }

    /// <summary>Checks what is on show against axe's accessibility rules, contrast among them.</summary>
    public async Task InspectAsync(string name)
    {
        await ShootAsync(name);
        var violations = (await Page.RunAxe()).Violations;
        Assert.Equal("", string.Join('\n', violations.Select(rule => $"{rule.Id} at {rule.Nodes[0].Html}: {rule.Help}")));
    }

    public async Task ShootAsync(string name)
    {
        if (Environment.GetEnvironmentVariable("GOFSTREAM_TEST_SCREENSHOTS") is { } folder)
        {
            await Page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{name}.png"), FullPage = true });
        }
    }

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        driver.Dispose();
    }
}
