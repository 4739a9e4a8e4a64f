namespace GofStream.Ingest.Tests;

public sealed class UhiAndRootTests
{
    [Theory]
    [InlineData("""{"type": "weighted", "values": [2, 4], "variances": [4, 8]}""", Reasons.BadCounts, "weighted entries")]
    [InlineData("""{"type": "mean", "values": [2, 4]}""", Reasons.BadCounts, "profile")]
    [InlineData("""{"type": "int", "values": "values.npy"}""", Reasons.Malformed, "points outside the file")]
    [InlineData("""{"type": "int", "values": [1, 2, 3]}""", Reasons.Malformed, "need 2")]
    [InlineData("""{"type": "int", "index": [[2]], "values": [1]}""", Reasons.Malformed, "bins 0 to 1")]
    [InlineData("""{"type": "int", "index": [[1, 1]], "values": [1, 2]}""", Reasons.Malformed, "twice")]
    public void Uhi_storage_that_holds_no_counts_is_refused(string storage, string reason, string words) =>
        Bins.Of($$"""{"uhi_schema": 1, "axes": [{"type": "boolean"}], "storage": {{storage}}}""").Refused(reason, words);

    [Fact]
    public void A_later_uhi_schema_is_refused() => Bins.Of("""{"uhi_schema": 2}""").Refused(Reasons.Malformed, "uhi_schema 2");

    [Fact]
    public void A_category_axis_has_its_flow_bin_last()
    {
        var batch = Bins.Of("""
            {"counts": {"uhi_schema": 1, "axes": [{"type": "category_int", "categories": [7, 3], "flow": true}],
                        "storage": {"type": "int", "values": [1, 2, 3]}}}
            """).Taken();
        Assert.Equal([1, 2], batch.Counts.ToArray());
        Assert.Equal(3, batch.Outside);
    }

    [Theory]
    [InlineData("TH1C", "127", "[]", true)]
    [InlineData("TH1S", "32767", "[]", true)]
    [InlineData("TH1F", "1.677722e7", "[0, 20000000, 0]", true)]
    [InlineData("TH1S", "127", "[0, 127, 0]", false)]
    public void A_root_cell_at_the_end_of_its_type_gives_a_warning(string type, string count, string squares, bool warns) =>
        Assert.Equal(
            warns, Bins.Of(Root(type, $"[0, {count}, 0]", squares)).Taken().Warnings.Any(w => w.Contains("stopped counting")));

    [Theory]
    [InlineData("TProfile", "[0, 1, 0]", "[]", Reasons.BadCounts, "profile")]
    [InlineData("TH2Poly", "[0, 1, 0]", "[]", Reasons.BadCounts, "TH2Poly holds no counts")]
    [InlineData("TH1D", "[0, 2, 0]", "[0, 4, 0]", Reasons.BadCounts, "weighted")]
    [InlineData("TH1D", "[0, null, 0]", "[]", Reasons.BadCounts, "cell 0 holds NaN")]
    [InlineData("TH1D", "[-1, 2, 1]", "[]", Reasons.BadCounts, "flow bin at index 0 holds -1")]
    [InlineData("TH1D", "[0, 1]", "[]", Reasons.Malformed, "need 3")]
    [InlineData("TH1D", """{"$arr": "Float64", "len": 3, "v": 1, "n": 4}""", "[]", Reasons.Malformed, "goes past")]
    public void A_root_object_that_holds_no_counts_is_refused(
        string type, string array, string squares, string reason, string words) =>
        Bins.Of(Root(type, array, squares)).Refused(reason, words);

    [Fact]
    public void Base64_starts_at_its_byte_offset() =>
        Assert.Equal(
            [258], Bins.Of(Root("TH1S", """{"$arr": "Int16", "len": 3, "o": 2, "b": "AgE="}""", "[]")).Taken().Counts.ToArray());

    private static string Root(string type, string array, string squares) =>
        $$"""
        {"_typename": "{{type}}", "fXaxis": {"fNbins": 1, "fXmin": 0, "fXmax": 1}, "fSumw2": {{squares}},
         "fArray": {{array}}}
        """;
}
