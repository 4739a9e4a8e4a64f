using System.Diagnostics;
using System.Net;
using System.Text.Json;
using GofStream.Contracts;
using static GofStream.Page.Tests.Installation;

namespace GofStream.Page.Tests.Operators;

[Trait("Kind", "Process")]
public sealed class OperatorTests
{
    private const string Name = Installation.Monitor;

    [Fact]
    public async Task What_operators_do_on_the_command_line_survives_a_crash()
    {
        using var site = await StartAsync(willCrash: true);
        var configured = (await site.CloseWindowAsync()).Reference!.Id;
        await site.DoAsync("reference", "adopt", Name, "--windows", "1", "-m", "good fill");
        var flat = JsonSerializer.Serialize(new { counts = Enumerable.Repeat(new[] { 9000, 9000, 9000, 9000 }, 8) });
        await site.DoAsync("reference", "upload", Name, site.Folder.Write("flat.json", flat));
        await site.DoAsync("reference", "restore", Name, configured);

        var incident = Assert.Single((await site.CloseWindowAsync((6, 1))).Alerts).Alert.Incident;
        Assert.Contains(incident, await site.DoAsync("alert", "list"));
        Assert.Contains("Masked x 6, y 1", await site.DoAsync("mask", "add", Name, "--incident", incident));
        await site.DoAsync("mask", "add", Name, "--x", "0-1", "--for", "2d");
        await site.DoAsync("mask", "remove", Name, "m2");
        Assert.NotEmpty((await site.CloseWindowAsync((6, 1), (3, 3))).Alerts);
        await site.DoAsync("alert", "acknowledge", Name, "--author", "night shift", "-m", "expert called");
        await site.DoAsync("alert", "silence", Name, "--for", "2h", "-m", "HV scan");
        await site.DoAsync("alert", "unsilence", Name, "--kind", "rate");
        await site.DoAsync("alert", "unsilence", Name, "--kind", "trend");

        await site.RestartAsync();

        // Only the new process can have closed this window, so the status is of its state and not an old record.
        var status = await site.CloseWindowAsync((6, 1), (3, 3));
        Assert.Equal("Uploaded Adopted Configured", string.Join(' ', status.References.Select(reference => reference.Origin)));
        Assert.Equal(configured, status.LastResult!.Reference);
        Assert.Equal("m1", Assert.Single(status.Masks).Id);
        Assert.Equal([3, 3], Assert.Single(status.LastResult.Regions).X);
        var alert = Assert.Single(status.Alerts);
        Assert.Equal(("night shift", "expert called"), (alert.Acknowledged?.Author, alert.Acknowledged?.Comment));
        Assert.Equal("HV scan", alert.Silenced?.Comment);
        Assert.DoesNotContain(status.Silences, silence => silence.Kind is AlertKind.Rate or AlertKind.Trend);

        var audit = JsonSerializer.Deserialize<AuditRecord[]>(await site.DoAsync("audit", Name, "--json"), Messages.Json)!;
        Assert.Equal(
            "adopt-reference upload-reference restore-reference mask mask unmask acknowledge silence unsilence unsilence",
            string.Join(' ', audit.Reverse().Select(record => record.Action)));
        Assert.Matches("uploaded from flat.json(.|\n)*good fill", await site.DoAsync("reference", "list", Name));
        Assert.Matches(@"m1 +6 +1 ", await site.DoAsync("mask", "list", Name));
    }

    [Fact]
    public async Task An_upload_takes_the_options_of_a_table()
    {
        using var site = await StartAsync();
        await site.CloseWindowAsync();
        var cells = site.Folder.Write("cells.txt", string.Concat(Enumerable.Range(0, 32).Select(cell => $"{cell / 4} {cell % 4} 900\n")));

        Assert.Contains("--layout cells", (await site.RunAsync(["reference", "upload", Name, cells], Token)).Item2);
        await site.DoAsync("reference", "upload", Name, cells, "--layout", "cells", "--separator", "space");
        Assert.Equal(28_800, (await site.CloseWindowAsync()).Reference!.Entries);
    }

    [Fact]
    public async Task The_caller_learns_why_a_command_was_not_applied()
    {
        using var site = await StartAsync();
        await site.CloseWindowAsync();
        var misfit = site.Folder.Write("misfit.json", """{"counts": [[1, 2, 3], [4, 5, 6]]}""");

        foreach (var (arguments, token, reason) in new (string[], string, string)[]
        {
            (["mask", "add", Name, "--x", "1"], "", "the service needs its token; set GOFSTREAM_HTTP__TOKEN"),
            (["mask", "add", Name, "--x", "1"], "another-token-altogether", "the service refused the token"),
            (["mask", "add", Name, "--x", "7-8"], Token, "is not within x 0–7"),
            (["mask", "add", Name, "--x", "left"], Token, "--x: 'left' is not a range of bins"),
            (["mask", "add", "ecal/eb3", "--x", "1"], Token, "Did you mean 'ecal/eb03'?"),
            (["alert", "silence", Name, "--for", "soon"], Token, "--for: 'soon' is not a duration"),
            (["reference", "upload", Name, misfit], Token, "misfit.json: "),
        })
        {
            var (status, text) = await site.RunAsync(arguments, token);
            Assert.Contains(reason, text);
            Assert.Equal(2, status);
        }

        // Only the one that reached the monitor is on record.
        Assert.False(Assert.Single(await site.Serve.Http.ReadAsync<AuditRecord[]>("/api/audit")).Applied);

        var mask = $$"""{"action": "mask", "monitor": "{{Name}}", "id": "sent twice", "x": [2, 2]}""";
        var sent = Stopwatch.StartNew();
        Assert.Equal(HttpStatusCode.OK, (await site.Serve.Http.AskAsync("/api/commands", mask)).Status);
        Assert.Equal(HttpStatusCode.OK, (await site.Serve.Http.AskAsync("/api/commands", mask)).Status);
        if (sent.Elapsed > TimeSpan.FromSeconds(5))
        {
            // An answer waits only this long for the status to show the change.
            await site.Serve.Http.StatusAsync(Name, status => status.Masks.Count > 0);
        }

        Assert.Single(await site.Serve.Http.ReadAsync<MaskStatus[]>($"/api/masks?monitor={Name}"));

        site.Serve.Http.DefaultRequestHeaders.Add("Origin", "https://another.example");
        Assert.Equal(HttpStatusCode.Forbidden, (await site.Serve.Http.AskAsync("/api/commands", mask)).Status);
    }
}
