using System.Text;

namespace GofStream.Ingest.Tests;

public sealed class EventTableTests
{
    private static readonly double[] Expected = [1.5, -2, 1234.25, 4, 5, 0.006];

    [Theory]
    [InlineData("a,b\n1.5,-2\n1234.25,4\n5,6e-3")]
    [InlineData("\uFEFFA , B\r\n1.5, -2\r\n\r\n,\r\n1234.25, 4\r\n+5, .006\r\n\u001A")]
    [InlineData("a\tb\r1.5\t\u22122\r1,234.25\t4\r5\t6D-3\r")]
    [InlineData("a;b\n1,5;-2\n1.234,25;4\n5;0,006\n")]
    [InlineData("sep=;\na;b;\n1,5;-2;\n1 234,25;4;\n5;6E-03;\n")]
    [InlineData("\"a\",\"b\"\n\"1,5\",\"-2\"\n\"1234,25\",\"4\"\n\"5\",\"0,006\"\n")]
    [InlineData("Muon export\n\n   a   b\n  1.5 \t -2 \n# a \"remark\n1234.25  4\n 5  0.006\n")]
    [InlineData("Run 7, 2026,\nnote,a,b\n\"x, \"\"y\"\"\nz\",1.5,-2\n5\" pipe,1234.25,4\n\"7 pipe,5,0.006\n")]
    [InlineData("# a b\n1.5 -2\n1234.25 4\n5 0.006\n")]
    [InlineData(",a,b\n0,1.5,-2\n1,1234.25,4\n2,5,0.006\n")]
    [InlineData("\"a\" \"b\"\n\"1\" 1.5 -2\n\"2\" 1234.25 4\n\"3\" 5 0.006\n")]
    [InlineData("a|b|note\n1.5|-2\n1234.25|4|odd\n5|0.006\n")]
    public void A_table_as_people_save_it_gives_the_same_events(string text)
    {
        var file = new InMemory(text);
        Assert.Equal(Expected, file.Points("a", "b"));
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public void Any_usual_encoding_is_recognised(string name, bool isMarked)
    {
        var encoding = TextEncodings.Named(name);
        var file = new InMemory(
            [.. isMarked ? encoding.Preamble : [], .. encoding.GetBytes("µ,b\n1.5,-2\n1234.25,4\n5,0.006\n")]);
        Assert.Equal(Expected, file.Points("µ", "b"));
        Assert.Equal(encoding.IsSingleByte, file.Warnings.Any(warning => warning.Contains("--encoding")));
    }

    [Fact]
    public void Another_code_page_can_be_named()
    {
        var cyrillic = TextEncodings.Named("cp1251");
        Assert.Equal([1], new InMemory(cyrillic.GetBytes("угол\n1\n"), new() { Encoding = cyrillic }).Points("угол"));
    }

    [Theory]
    [InlineData("a\tb\n1,234\t5\n", '.', 1234)]
    [InlineData("a;b\n1.234;5\n", '.', 1.234)]
    [InlineData("a;b\n1.234;5\n", ',', 1234)]
    public void A_number_that_reads_both_ways_names_its_line_and_the_flag_that_settles_it(string text, char mark, double settled)
    {
        Assert.Matches("line 2: '1.234' .* --decimal", new InMemory(text).Refusal(file => file.Points("a")));
        Assert.Equal([settled], new InMemory(text, new() { DecimalMark = mark }).Points("a"));
    }

    [Fact]
    public void One_column_with_decimal_commas_is_one_column() =>
        Assert.Equal([1.5, 2.25], new InMemory("pt\n1,5\n2,25\n").Points("pt"));

    [Fact]
    public void Every_row_that_is_not_used_is_reported_with_its_line()
    {
        var file = new InMemory("a,b\nleft,left\n1,2\n3\n4,oops\n5,6\na,b\n7,\n8,9,10\n11,12\nTotal,20\n");
        Assert.Equal([1, 2, 5, 6, 11, 12], file.Points("a", "b"));
        Assert.Equal(
            [2, 4, 5, 7, 8, 9, 11],
            Enumerable.Range(1, 11).Where(line => file.Warnings.Exists(w => w.Contains($"line {line} was not used"))));
        Assert.Contains("standard input: line 5 was not used: b is 'oops', not a number", file.Warnings);
        Assert.Contains("standard input: 7 rows could not be used", file.Warnings);
    }

    [Fact]
    public void A_damaged_first_row_is_not_taken_for_the_header()
    {
        var file = new InMemory("a,b\nx,2\n3,4\n5,6\n");
        Assert.Equal([3, 4, 5, 6], file.Points("a", "b"));
        Assert.Contains("line 2 was not used", file.Warnings[0]);
        Assert.Equal([2, 4, 6], file.Points("b"));
    }

    [Fact]
    public void Many_bad_rows_are_counted_without_flooding_the_screen()
    {
        var file = new InMemory("a,b\n" + string.Concat(Enumerable.Repeat("1,2\n3,4\n5,6\n7,NA\n", 500)));
        Assert.Equal(3000, file.Points("a", "b").Length);
        Assert.Equal(12, file.Warnings.Count);
        Assert.Contains("500 rows could not be used; the last is on line 2001", file.Warnings[10]);
    }

    [Fact]
    public void Rows_and_line_numbers_survive_the_ends_of_the_buffer()
    {
        var text = new StringBuilder("note,a\r\n");
        for (var i = 0; i < 40_000; i++)
        {
            text.Append($"\"{new string('x', i % 7)}\r\n\",{i}\r\n");
        }

        var file = new InMemory(text + "x,bad");
        Assert.Equal(Enumerable.Range(0, 40_000).Select(i => (double)i), file.Points("a"));
        Assert.Contains("line 80002 was not used", file.Warnings[0]);
    }

    [Theory]
    [InlineData("eta1,phi1\n1,2\n", "eat1", "did you mean 'eta1'?")]
    [InlineData("a,a\n1,2\n", "a", "two columns are called 'a'")]
    [InlineData("1,2\n3,4\n", "a", "choose from 1, 2")]
    public void A_column_that_cannot_be_told_is_refused(string text, string column, string words) =>
        Assert.Contains(words, new InMemory(text).Refusal(file => file.Points(column)));
}
