using System.Text;
using System.Text.Json;
using GofStream.Ingest.Tests;

namespace GofStream.Cli.Tests.Inspect;

public sealed class InspectCommandTests
{
    [Fact]
    public async Task A_histogram_shows_its_format_axes_entries_and_empty_cells() => Assert.Equal(
        """
        File     standard input
        Format   ROOT JSON, gzip
        Name     map
        x        3 bins from -1.5 to 1.5
        y        7 bins from 10 to 24
        Entries  623 on the axes, 9 off them
        Cells    21, of which 3 empty
        Largest  97 at (1, 1)

        """,
        (await CliRun.With(["inspect", "-"], Packed.Gzip(Specimen.Files["root"].Bytes))).Succeeded().Out);

    [Fact]
    public async Task Events_show_their_columns_and_their_unused_rows()
    {
        var run = (await CliRun.With(["inspect", "-", "--json"], "[red]a;b\n1,5;2\n2,5;\n3,5;4\n4,5;6\n"u8.ToArray()))
            .Succeeded();
        var content = JsonElement.Parse(run.Out).GetProperty("contents")[0];
        Assert.Equal(4, content.GetProperty("entries").GetInt32());
        Assert.Equal(
            """[{"name":"[red]a","min":1.5,"max":4.5,"sum":12,"missing":0},{"name":"b","min":2,"max":6,"sum":12,"missing":1}]""",
            content.GetProperty("columns").GetRawText());
        Assert.Equal("warning: standard input: line 3 was not used: b is empty\n", run.Error);
    }

    [Fact]
    public async Task Names_are_shown_as_text_never_as_markup_or_escape_codes()
    {
        var run = (await CliRun.With(["inspect", "-"], "[red]a,b\u001b[2J\n1,2\n"u8.ToArray())).Succeeded();
        Assert.Contains("[red]a", run.Out);
        Assert.DoesNotContain('\u001b', run.Out);
    }

    [Theory]
    [InlineData("[1, -1]", "cell 1 holds -1")]
    [InlineData("[1, NaN]", "cell 1 holds NaN")]
    [InlineData("""{"uhi_schema": 1, "axes": [], "storage": {"type": "mean"}}""", "0 axes")]
    public async Task A_file_that_holds_nothing_usable_is_refused(string text, string words)
    {
        var run = await CliRun.With(["inspect", "-"], Encoding.UTF8.GetBytes(text));
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(words, run.Error);
    }
}
