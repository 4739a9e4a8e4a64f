namespace GofStream.Ingest.Tests;

public sealed class WorkbookTests
{
    [Fact]
    public void A_sheet_is_a_table_wherever_it_starts_and_empty_sheets_do_not_count()
    {
        var file = new InMemory(BinarySamples.Workbook(("blank", []), ("run", [",Run 7", ",eta,phi", ",0.25,1.125", ",0.5,2"])));

        Assert.Equal([1.125, 0.25, 2, 0.5], file.Points("phi", "eta"));
    }

    [Fact]
    public void Sheets_are_picked_by_name()
    {
        var file = new InMemory(BinarySamples.Workbook(("a", ["1,2", "3,4"]), ("b", ["x,counts", "0.5,7", "1.5,9"])));

        Assert.Equal([7, 9], file.Data("b").Values.ToArray());
        Assert.Equal([1, 2, 3, 4], file.Data("a").Values.ToArray());
        Assert.Contains("choose one", file.Refusal(_ => file.Data()));
    }
}
