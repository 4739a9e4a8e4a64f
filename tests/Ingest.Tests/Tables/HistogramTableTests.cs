using GofStream.Stats;

namespace GofStream.Ingest.Tests;

public sealed class HistogramTableTests
{
    [Theory]
    [InlineData("1,2,0\n4,5,6\n")]
    [InlineData("Occupancy of run 7\n# by row\n1;2;0;\n\n4;5;6;\n")]
    [InlineData("1.000000e+00 2.000000e+00 0.000000e+00\n4.000000e+00 5.000000e+00 6.000000e+00\n")]
    [InlineData(",0,1,2\n0,1,2,0\n1,4,5,6\n")]
    [InlineData("Counts,Y,X\n6,2,1\n1,0,0\n5,1,1\n4,0,1\n2,1,0\n")]
    [InlineData("\"\",\"eta\",\"phi\",\"counts\"\n\"1\",0.25,0.167,1\n\"2\",0.25,0.5,2\n"
        + "\"3\",0.75,0.167,4\n\"4\",0.75,0.5,5\n\"5\",0.75,0.833,6\n")]
    [InlineData("0.5 0.5 1\n0.5 1.5 2\n1.5 0.5 4\n1.5 1.5 5\n1.5 2.5 6\n")]
    public void A_matrix_or_a_list_of_cells_gives_the_histogram(string text)
    {
        var histogram = new InMemory(text).Histogram();
        Assert.Equal([1, 2, 0, 4, 5, 6], histogram.Counts.ToArray());
        Assert.Equal((2, 3), (histogram.Grid.Nx, histogram.Grid.Ny));
    }

    [Theory]
    [InlineData(2, 0)]
    [InlineData(4, 0)]
    [InlineData(4, 1)]
    [InlineData(0, 1)]
    [InlineData(null, 0)]
    public void An_index_among_the_columns_of_a_matrix_is_not_read_in_silence(int? column, int firstNumber)
    {
        var random = new Random(1);
        string Row(int row) =>
            string.Join(',', Enumerable.Range(0, 5).Select(at => at == column ? firstNumber + row : random.Next(20, 60)));
        var file = new InMemory(string.Join('\n', Enumerable.Range(0, 8).Select(Row)) + '\n');

        file.Histogram();

        Assert.Equal(column is null ? 0 : 1, file.Warnings.Count(warning => warning.Contains($"column {column + 1} counts up")));
    }

    [Fact]
    public void A_row_of_cells_that_is_left_out_altogether_is_filled_in() =>
        Assert.Equal([1, 2, 0, 3], new InMemory("x,counts\n0.1,1\n0.3,2\n0.7,3\n").Histogram().Counts.ToArray());

    [Theory]
    [InlineData("15,7\n25,8", "centres")]
    [InlineData("10,7\n20,8", "lower edges")]
    [InlineData("0,0\n1,7\n2,8", "indices from 0")]
    [InlineData("2,7\n3,8\n4,0", "indices from 1")]
    [InlineData("20,7\n30,8\n40,0", "upper edges")]
    public void Listed_cells_take_their_places_on_a_known_grid(string rows, string by) => Assert.True(
        new InMemory($"x,counts\n{rows}").Histogram(new Grid(Axis.Regular(4, 0, 40))).Counts is [0, 7, 8, 0], by);

    [Fact]
    public void Listed_cells_of_another_grid_are_refused() =>
        Assert.Contains(
            "neither equal nor nest",
            new InMemory("x,counts\n3,1\n17,1\n31,1\n45,1").Refusal(file => file.Histogram(new Grid(Axis.Regular(4, 0, 40)))));

    [Fact]
    public void Three_bare_columns_that_read_both_ways_name_the_flag_that_settles_it()
    {
        const string Text = "0,0,5\n0,1,6\n1,0,7\n1,1,8\n";
        Assert.Contains("--layout cells or --layout matrix", new InMemory(Text).Refusal(file => file.Histogram()));
        Assert.Equal([5, 6, 7, 8], new InMemory(Text, new() { Layout = Layout.Cells }).Histogram().Counts.ToArray());
        Assert.Equal(12, new InMemory(Text, new() { Layout = Layout.Matrix }).Histogram().Grid.Cells);
    }

    [Theory]
    [InlineData("1,2\n3,4\n5\n", "line 3 has 1 values")]
    [InlineData("1\n3,4\n5,6\n7,8\n", "line 2 has 2 values where the rows before it have 1")]
    [InlineData("1,x\n3,4\n5,6\n", "line 1: cell (0, 1) holds 'x'")]
    [InlineData("1,2\n3,x\n5,6\n", "line 2: cell (1, 1) holds 'x'")]
    [InlineData("#DIV/0!,2,3\n3,4,5\n", "line 1: cell (0, 0) holds '#DIV/0!'")]
    [InlineData(",9,3\n3,4,5\n", "line 1: cell (0, 0) holds ''")]
    [InlineData("```json\n{\n \"counts\": [\n 1,\n 2\n ]\n}\n```", "JSON with other text above it")]
    [InlineData("1,2\n3,-4\n", "cell (1, 1) holds -4")]
    [InlineData("x,y,counts\n0,0,1\n0,1,2.5\n", "line 3: the cell at (0, 1) holds 2.5")]
    [InlineData("x,y,counts\n0,0,1\n0,1,\n1,1,1\n", "line 3 must have")]
    [InlineData("x,y,counts\n0,1,\n0,0,1\n1,1,1\n", "line 2 must have")]
    [InlineData("low,high,counts\ninf,1,5\n1,2,6\n2,3,7\n", "line 2 must have")]
    [InlineData("low,high,counts\nNaN,1,5\n1,2,6\n2,3,7\n", "line 2 must have")]
    [InlineData("x,y,counts\n0,0,1\n0,0,2\n", "line 3 lists the cell at (0, 0) again, after line 2")]
    public void A_histogram_is_never_read_with_a_row_missing_or_rounded(string text, string words) =>
        Assert.Contains(words, new InMemory(text).Refusal(file => file.Histogram()));
}
