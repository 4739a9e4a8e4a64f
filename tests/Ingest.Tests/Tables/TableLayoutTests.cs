using GofStream.Stats;

namespace GofStream.Ingest.Tests;

/// <summary>The spellings are those of pandas, R, NumPy, ROOT, HEPData and spreadsheets.</summary>
public sealed class TableLayoutTests
{
    private const string Counts = "7,30,12,5";

    [Theory]
    [InlineData("x,hits\n5,7\n15,30\n25,12\n35,5\n")]
    [InlineData("x,counts,error\n5,7,2.65\n15,30,5.48\n25,12,3.46\n35,5,2.24\n")]
    [InlineData("bin,center,content\n1,5,7\n2,15,30\n3,25,12\n4,35,5\n")]
    [InlineData("bin_low,bin_high,N\n0,10,7\n10,20,30\n20,30,12\n30,40,5\n")]
    [InlineData("xmin,xmax,signal,stat\n30,40,5,2.2\n0,10,7,2.6\n10,20,30,5.5\n20,30,12,3.5\n")]
    [InlineData("#: name: Table 1\n#: RE,,,P P --> Z X\nPT [GEV],PT [GEV] LOW,PT [GEV] HIGH,Data,stat +,stat -\n"
        + "5,0,10,7,3,-2\n15,10,20,30,6,-5\n25,20,30,12,4,-3\n35,30,40,5,3,-2\n")]
    [InlineData("pt,count\n\"(10, 20]\",30\n\"(20, 30]\",12\n\"(0, 10]\",7\n\"(30, 40]\",5\n")]
    [InlineData("\"\",\"Var1\",\"Freq\"\n\"1\",\"(0,10]\",7\n\"2\",\"(10,20]\",30\n\"3\",\"(20,30]\",12\n\"4\",\"(30,40]\",5\n")]
    [InlineData("\"\",\"mids\",\"counts\",\"density\"\n\"1\",5,7,0.013\n\"2\",15,30,0.056\n\"3\",25,12,0.022\n\"4\",35,5,0.009\n")]
    [InlineData("Range;Frequency;Percent\n0-10;7;13,0\n10-20;30;55,6\n20-30;12;22,2\n30-40;5;9,3\nTotal;54;100\n")]
    [InlineData("edges,counts\n0,7\n10,30\n20,12\n30,5\n40,\n")]
    [InlineData("left,counts\n0,7\n10,30\n20,12\n30,5\n")]
    [InlineData("pt,0\n\"[0, 10)\",7\n\"[10, 20)\",30\n\"[20, 30)\",12\n\"[30, 40)\",5\n")]
    [InlineData("    x  counts\n0   5       7\n1  15      30\n2  25      12\n3  35       5\n")]
    [InlineData("0 10 7\n10 20 30\n20 30 12\n30 40 5\n")]
    [InlineData("""[{"x": 5, "counts": 7}, {"x": 15, "counts": 30}, {"x": 25, "counts": 12}, {"x": 35, "counts": 5}]""")]
    [InlineData("""{"x": [5, 15, 25, 35], "counts": [7, 30, 12, 5]}""")]
    [InlineData("""{"x": {"0": 5, "1": 15, "2": 25, "3": 35}, "counts": {"0": 7, "1": 30, "2": 12, "3": 5}}""")]
    [InlineData("""{"columns": ["x", "hits"], "index": [0, 1, 2, 3], "data": [[5, 7], [15, 30], [25, 12], [35, 5]]}""")]
    public void A_spectrum_keeps_its_counts_and_its_axis(string text)
    {
        var histogram = new InMemory(text).Histogram();

        Assert.Equal(Counts, string.Join(',', histogram.Counts.ToArray()));
        Assert.Equal(new Grid(Axis.Regular(4, 0, 40)), histogram.Grid);
    }

    [Theory]
    [InlineData("x,y,hits\n0,0,1\n0,1,9\n0,2,4\n1,0,7\n1,1,5\n1,2,6\n")]
    [InlineData("x,y,0\n0,0,1\n0,1,9\n0,2,4\n1,0,7\n1,1,5\n1,2,6\n")]
    [InlineData("run,row,col,n_hits,mean_adc\n7,0,0,1,3.5\n7,0,1,9,2.5\n7,0,2,4,8.1\n7,1,0,7,0.4\n7,1,1,5,1.2\n7,1,2,6,7.7\n")]
    [InlineData("xlow,xup,ylow,yup,content\n0,1,0,1,1\n0,1,1,2,9\n0,1,2,3,4\n1,2,0,1,7\n1,2,1,2,5\n1,2,2,3,6\n")]
    [InlineData("\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1,9,4\n\"2\",7,5,6\n")]
    [InlineData("\"V1\",\"V2\",\"V3\"\n1,9,4\n7,5,6\n")]
    [InlineData("\"V1\" \"V2\" \"V3\"\n\"1\" 1 9 4\n\"2\" 7 5 6\n")]
    [InlineData("\"\",\"1\",\"2\",\"3\"\n\"1\",1,9,4\n\"2\",7,5,6\n")]
    [InlineData(",a,b,c\nEB,1,9,4\nEE,7,5,6\n")]
    [InlineData(",y0,y1,y2\nx0,1,9,4\nx1,7,5,6\n")]
    [InlineData("eta,0.5,1.5,2.5\n-1,1,9,4\n1,7,5,6\n")]
    [InlineData("x,\"(0, 1]\",\"(1, 2]\",\"(2, 3]\"\n\"(0, 5]\",1,9,4\n\"(5, 10]\",7,5,6\n")]
    [InlineData("x,0,1,2,All\n0,1,9,4,14\n1,7,5,6,18\nAll,8,14,10,32\n")]
    [InlineData("| x | y | counts |\n|---|---|---|\n| 0 | 0 | 1 |\n| 0 | 1 | 9 |\n| 0 | 2 | 4 |\n"
        + "| 1 | 0 | 7 |\n| 1 | 1 | 5 |\n| 1 | 2 | 6 |\n")]
    public void A_map_keeps_its_counts_and_its_shape(string text)
    {
        var histogram = new InMemory(text).Histogram();

        Assert.Equal([1, 9, 4, 7, 5, 6], histogram.Counts.ToArray());
        Assert.Equal((2, 3), (histogram.Grid.Nx, histogram.Grid.Ny));
    }

    [Theory]
    [InlineData("pt [GeV],eta\n1.5,2\n3.5,-1\n")]
    [InlineData("pt (GeV/c),eta\n1.5,2\n3.5,-1\n")]
    [InlineData("pt/GeV,eta\n1.5,2\n3.5,-1\n")]
    [InlineData("\"pt..GeV.\",\"eta\"\n1.5,2\n3.5,-1\n")]
    [InlineData("pt/F:eta/F\n1.5 2\n3.5 -1\n")]
    [InlineData("pt/D:eta\n1.5,2\n3.5,-1\n")]
    [InlineData("# pt [GeV] eta\n1.5 2\n3.5 -1\n")]
    [InlineData("pt,eta,phi\nGeV,-,rad\n1.5,2,0\n3.5,-1,0\n")]
    [InlineData("pt,eta,phi\nGeV/c,1,rad\n1.5,2,0\n3.5,-1,0\n")]
    [InlineData("pt,eta,phi\n[GeV],,[rad]\n1.5,2,0\n3.5,-1,0\n")]
    [InlineData("************************************\n*    Row   *        pt *       eta *\n************************************\n"
        + "*        0 *       1.5 *         2 *\n*        1 *       3.5 *        -1 *\n************************************\n")]
    [InlineData("""[{"pt": 1.5, "eta": 2, "tag": "a"}, {"pt": 3.5, "eta": -1}]""")]
    [InlineData("{\"pt\": 1.5, \"eta\": 2}\n{\"pt\": 3.5, \"eta\": -1}\n")]
    [InlineData("""{"pt": [1.5, 3.5], "eta": [2, -1]}""")]
    [InlineData("""{"pt": {"0": 1.5, "1": 3.5}, "eta": {"0": 2, "1": -1}}""")]
    [InlineData("""{"0": {"pt": 1.5, "eta": 2}, "1": {"pt": 3.5, "eta": -1}}""")]
    [InlineData("""{"schema": {"fields": []}, "data": [{"index": 0, "pt": 1.5, "eta": 2}, {"index": 1, "pt": 3.5, "eta": -1}]}""")]
    public void Columns_are_found_whatever_their_units_and_format(string text) =>
        Assert.Equal([1.5, 2, 3.5, -1], new InMemory(text).Points("pt", "eta"));

    [Theory]
    [InlineData("x,y,nhits\n0.13,0.52,3\n0.71,0.18,7\n0.44,0.95,2\n0.02,0.33,3\n0.58,0.07,9\n")]
    [InlineData("event,nhits\n1,3\n2,7\n3,2\n4,3\n5,9\n")]
    [InlineData(",x,y\n0,3,1\n1,7,1\n2,3,1\n3,2,5\n4,2,2\n")]
    [InlineData("run,event,met,jet_adc\n1,1,2.5,\"[3, 4, 5]\"\n1,2,7.5,\"[1, 9, 2]\"\n")]
    [InlineData("start,end,q\n0.5,3.5,1\n1.5,2.5,2\n0.7,4.1,1\n")]
    public void Events_that_look_a_little_like_a_histogram_stay_events(string text)
    {
        using var file = new DataFile("-", new InMemory(text).Options);

        Assert.NotNull(FileSurvey.HeadOf(file));
    }

    [Theory]
    [InlineData("x,y,z\n0,0,1\n0,1,9\n0,2,4\n1,0,7\n1,1,5\n1,2,6\n")]
    [InlineData("x,y,hits\n17,3,1\n2,40,2\n33,9,1\n8,21,4\n")]
    public void A_table_that_could_be_either_is_asked_about(string text)
    {
        Assert.Contains("--layout events or --layout cells", new InMemory(text).Refusal(file => file.Histogram()));
        Assert.True(new InMemory(text, new() { Layout = Layout.Cells }).Histogram().Total > 6);
    }

    [Theory]
    [InlineData("0 1188\n1 698\n2 465\n3 260\n4 161\n")]
    [InlineData(",ix\n0,1188\n1,698\n2,465\n3,260\n4,161\n")]
    [InlineData("Bin,Frequency\n1,1188\n2,698\n3,465\n4,260\n5,161\nMore,0\n")]
    public void Whole_numbers_beside_their_counts_are_cells(string text) =>
        Assert.Equal([1188, 698, 465, 260, 161], new InMemory(text).Histogram(Grid.Unit(5)).Counts.ToArray());

    [Fact]
    public void Rows_for_the_flow_and_for_missing_values_are_kept_apart()
    {
        var histogram = new InMemory("x,counts\nunderflow,3\n0.5,7\n1.5,8\n2.5,9\n3.5,9\noverflow,4\nNaN,2\n").Histogram();

        Assert.Equal((33, 7, new FlowCounts(3, 4), 2), (histogram.Total, histogram.Outside, histogram.Flow, histogram.Missing));
    }

    [Fact]
    public void Bins_without_an_end_are_bins_or_else_the_flow_of_a_finite_axis()
    {
        var file = new InMemory("low,high,counts\n-inf,0,3\n0,1,7\n1,2,8\n2,inf,4\n");

        Assert.Equal([double.NegativeInfinity, 0, 1, 2, double.PositiveInfinity], file.Histogram().Grid.X.Edges.ToArray());
        Assert.Equal(new FlowCounts(3, 4), file.Histogram(Grid.Unit(2)).Flow);
    }

    [Theory]
    [InlineData("run,lumi,histo\n7,1,\"[1, 2, 3]\"\n7,2,\"[4, 5, 6]\"\n8,1,\"[7, 8, 9]\"\n")]
    [InlineData("run,lumi,data\n7,1,[1 2 3]\n7,2,[4 5 6]\n8,1,[7 8 9]\n")]
    [InlineData("run,lumi,bin_0,bin_1,bin_2\n7,1,1,2,3\n7,2,4,5,6\n8,1,7,8,9\n")]
    [InlineData("run,lumi,0,1,2\n7,1,1,2,3\n7,2,4,5,6\n8,1,7,8,9\n")]
    [InlineData("run,lumi,bin,counts\n7,1,0,1\n7,1,1,2\n7,1,2,3\n7,2,0,4\n7,2,1,5\n7,2,2,6\n8,1,0,7\n8,1,1,8\n8,1,2,9\n")]
    [InlineData(",fromrun,fromlumi,hname,metype,histo,entries,Xmax,Xmin,Xbins,Ymax,Ymin,Ybins\n"
        + "0,7,1,q,3,\"[0, 1, 2, 3, 0]\",6,3,0,3,1,0,1\n1,7,2,q,3,\"[0, 4, 5, 6, 9]\",24,3,0,3,1,0,1\n"
        + "2,8,1,q,3,\"[0, 7, 8, 9, 0]\",24,3,0,3,1,0,1\n")]
    [InlineData("""[{"run_number": 7, "ls_number": 1, "data": [1, 2, 3]}, {"run_number": 7, "ls_number": 2, "data": [4, 5, 6]},"""
        + """ {"run_number": 8, "ls_number": 1, "data": [7, 8, 9]}]""")]
    public void A_series_gives_one_batch_for_each_histogram_with_its_run(string text)
    {
        var binner = new MessageBinner([new Subscription("m", "*", new Binning())]);
        var batches = new InMemory(text).Messages().SelectMany(message => binner.Bin(message.Value, message.Key, default).Batches);

        Assert.Equal(
            ["7: 1,2,3", "7: 4,5,6", "8: 7,8,9"], batches.Select(batch => $"{batch.Run}: {string.Join(',', batch.Counts.ToArray())}"));
    }

    [Fact]
    public void A_map_in_a_row_of_CMS_has_x_running_fastest_between_its_flow_bins()
    {
        var file = new InMemory(
            "fromrun,histo,Xbins,Xmin,Xmax,Ybins,Ymin,Ymax\n7,\"[0,0,0,0,0, 2,1,9,4,0, 0,7,5,6,0, 0,0,3,0,0]\",3,0,3,2,0,2\n");

        Assert.Equal([1, 7, 9, 5, 4, 6], file.Histogram().Counts.ToArray());
        Assert.Equal(new FlowCounts(2, 0, 0, 3), file.Histogram().Flow);
    }

    [Theory]
    [InlineData("x,y\n0.13,\n0.5,\n0.2,0.7\n0.9,\n", 3)]
    [InlineData("x,y\nNA,NA\n0.5,NA\n0.2,0.7\n", 2)]
    [InlineData("x,y\n0.1,0.1\n,\n0.2,0.2\n,\n,\n0.3,0.3\n0.4,0.4\n,\n0.5,0.5\n,\n0.6,0.6\n0.7,0.7\n0.8,0.8\n,\n0.9,0.9\n,\n,\n", 6)]
    [InlineData("x,y\n0.1,0.1\n,\n0.2,0.2\n,\n0.3,0.3\n,\n0.4,0.4\n,\n0.5,0.5\n,\n0.6,0.6\n,\n0.7,0.7\n", 0)]
    public void Gaps_are_missing_values_and_rows_that_only_space_the_table_are_not(string text, long missing) =>
        Assert.Equal(missing, new InMemory(text).Histogram(Grid.Unit(1, 1)).Missing);
}
