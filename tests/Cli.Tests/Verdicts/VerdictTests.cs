using System.Text.Json;
using GofStream.Contracts;
using GofStream.Stats;
using MathNet.Numerics.Distributions;

namespace GofStream.Cli.Tests.Verdicts;

/// <summary>What the tests of verdicts on ordinary files share: a folder, and ways to write and test files.</summary>
public abstract class VerdictTests : IDisposable
{
    private int files;

    private protected ScratchFolder Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static async Task<Verdict> Test(params string[] arguments) =>
        JsonSerializer.Deserialize<Verdict>((await CliRun.Of(["test", .. arguments, "--json"])).Succeeded().Out, Messages.Json)!;

    protected static double[] Normals(int seed, int count, double shift = 0)
    {
        var random = new SeededRandom(seed);
        return [.. Enumerable.Range(0, count).Select(_ => Normal.Sample(random, shift, 1))];
    }

    protected static string Categories(string[] names, double[] counts) => JsonSerializer.Serialize(new
    {
        uhi_schema = 1,
        axes = new[] { new { type = "category_str", categories = names, flow = false } },
        storage = new { type = "int", values = counts },
    });

    protected static string Root(string cells, string more = "", string axis = "") => $$"""
        {"_typename": "TH1D", "fXaxis": {"fNbins": {{cells.Count(c => c == ',') - 1}}, "fXmin": 0, "fXmax": 1{{axis}}},
         "fArray": [{{cells}}]{{more}}}
        """.ReplaceLineEndings("");

    protected string Write(string text) => Folder.Write($"{++files}.txt", text);

    protected string Column(IEnumerable<double> values, string heading = "x") => Write($"{heading}\n{string.Join('\n', values)}\n");
}
