using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace GofStream.Page.Tests.Browser;

[Trait("Kind", "Process")]
public sealed class ButtonTests
{
    [Fact]
    public async Task Every_button_reaches_the_monitor_with_the_token_and_shows_a_refusal()
    {
        await using var tab = await Tab.OpenAsync(ColorScheme.Light);
        using var site = await Installation.StartAsync();
        await site.CloseWindowAsync((6, 1));
        await tab.GoAsync(site.Serve.Url, $"monitors/{Installation.Monitor}");
        var (failure, references) = (tab.Find("dialog [role=alert]"), tab.Panel("References"));

        await tab.Button("Acknowledge…").ClickAsync();
        await tab.AnswerAsync(("Comment", "<i>on it</i>"), ("Your name", "night shift"), ("Token", "not-the-right-token"));
        await Expect(failure).ToContainTextAsync("token");
        await tab.InspectAsync("refusal");
        await tab.AnswerAsync(("Token", Installation.Token));
        await Expect(tab.Find(".alert")).ToContainTextAsync("Acknowledged by night shift: <i>on it</i>");

        await tab.Button("Silence…").ClickAsync();
        await tab.AnswerAsync();
        await Expect(tab.Find(".alert")).ToContainTextAsync("Silenced by night shift until");
        await tab.InspectAsync("handled");
        await tab.Button("End silence…").ClickAsync();
        await tab.AnswerAsync();
        await Expect(tab.Button("End silence…")).ToHaveCountAsync(0);

        await tab.Button("Adopt as reference…").ClickAsync();
        await tab.AnswerAsync(("Latest windows", "99"));
        await Expect(failure).ToContainTextAsync("windows (99) must be between 1 and");
        await tab.AnswerAsync(("Latest windows", ""));
        await Expect(references.Locator("tr", new() { HasText = "In use" })).ToContainTextAsync("adopted");

        var rows = string.Join(',', Enumerable.Repeat("[1, 2, 2, 0.5]", 8));
        await tab.Button("Upload…").ClickAsync();
        await tab.Find("dialog [type=file]").SetInputFilesAsync(
            site.Folder.Write("shape.json", $$"""{"probabilities": [{{rows}}]}"""));
        await tab.AnswerAsync();
        await Expect(references.Locator("tr", new() { HasText = "In use" })).ToContainTextAsync("shape.json");
        await tab.Button("Restore…").Last.ClickAsync();
        await tab.AnswerAsync();
        await Expect(references.Locator("tr").Last).ToContainTextAsync("In use");

        await tab.Button("Add mask…").ClickAsync();
        await tab.AnswerAsync(
            ("First bin along x", "2"), ("Last bin along x", "3"), ("First bin along y", "0"), ("Last bin along y", "0"));
        await Expect(tab.Panel("Masks")).ToContainTextAsync("x 2–3, y 0");
        await tab.Button("Unmask…").ClickAsync();
        await tab.AnswerAsync();
        await Expect(tab.Panel("Masks")).ToContainTextAsync("Every cell is tested");

        // The browser logs the two refusals by itself.
        Assert.Collection(tab.Errors, error => Assert.Contains("401", error), error => Assert.Contains("409", error));
    }
}
