using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using GofStream.Stats;

namespace GofStream.Ingest.Tests;

/// <summary>One asymmetric 3×7 histogram with 9 entries in its flow bins, written out by hand in every format.</summary>
internal static class Specimen
{
    public const long Outside = 9;

    public static readonly long[][] Counts = [[31, 4, 15, 9, 0, 26, 53], [58, 97, 0, 32, 38, 46, 2], [6, 43, 38, 3, 27, 95, 0]];
    public static readonly long[] Flat = [.. Counts.SelectMany(row => row)];
    public static readonly Grid Grid = new(Axis.Regular(3, -1.5, 1.5), Axis.Regular(7, 10, 24));

    /// <summary>The formats that Kafka can carry. Those that have flow bins or events say what is outside.</summary>
    public static readonly IReadOnlyDictionary<string, (byte[] Bytes, bool KnowsOutside)> Messages =
        new Dictionary<string, (byte[], bool)>
        {
            ["json"] = (Json(
            new { x = new { bins = 3, min = -1.5, max = 1.5 }, y = new { edges = YEdges }, counts = Counts, outside = Outside }),
            true),
            ["json-gzip"] = (Packed.Gzip(Json(new { counts = Counts, outside = Outside })), true),
            ["json-matrix"] = (Json(Counts), false),
            ["json-events"] = (Json(new { events = new { x = Events.Select(e => e.X), y = Events.Select(e => e.Y) } }), true),
            ["uhi"] = (Json(Uhi(new { type = "int", values = WithFlow })), true),
            ["uhi-named-weighted"] =
            (Json(new { map = Uhi(new { type = "weighted", values = WithFlow, variances = WithFlow }) }), true),
            ["uhi-sparse"] = (Json(Uhi(new { type = "double", index = SparseIndex, values = Filled.Select(c => c.N) })), true),
            ["root"] = (Root("TH2D", Text(RootOrder)), true),
            ["root-compact"] = (Root(
            "TH2F", $$"""{"$arr":"Float32","len":45,"v":2,"p1":6,"v1":{{Text(RootOrder[6..40])}},"v2":0,"n2":3,"v3":4}"""), true),
            ["root-base64"] = (Root(
            "TH2I",
            $$"""{"$arr":"Int64","len":45,"o":0,"b":"{{Convert.ToBase64String(MemoryMarshal.AsBytes(RootOrder.AsSpan()))}}"}"""),
            true),
            ["hs00"] = (EssMessages.Histogram("hs00", null, [XEdges, YEdges], Flat), false),
            ["hs01"] = (EssMessages.Histogram("hs01", null, [XEdges, YEdges], Array.ConvertAll(Flat, n => (float)n)), false),
            ["da00"] = (EssMessages.DataArray(
            "",
            ("v", ["v"], [8], YEdges),
            ("signal", ["u", "v"], [3, 7], Array.ConvertAll(Flat, n => (short)n)),
            ("u", ["u"], [4], XEdges)), false),
        };

    /// <summary>Those, and the formats that only files have.</summary>
    public static readonly IReadOnlyDictionary<string, (byte[] Bytes, bool KnowsOutside)> Files =
        new Dictionary<string, (byte[], bool)>(Messages)
        {
            ["jsonl"] = (Lines(
            Events.Chunk(100)
                .Select(part => Text(new { events = new { x = part.Select(e => e.X), y = part.Select(e => e.Y) } }))), true),
            ["csv-events"] = (Lines(["n,y,x", .. Events.Select((e, i) => $"{i},{e.Y},{e.X}")]), true),
            ["tsv-events-gzip"] = (Packed.Gzip(Lines(["x\ty", .. Events.Select(e => $"{e.X}\t{e.Y}")])), true),
            ["cells"] = (Lines(["x,y,counts", .. Filled.OrderBy(c => c.N).Select(c => $"{c.I - 2},{9 + (2 * c.J)},{c.N}")]), true),
            ["matrix"] = (Lines(Counts.Select(row => string.Join(' ', row))), false),
            ["npy"] = (NumPy("int64.npy"), false),
            ["npy-fortran"] = (NumPy("fortran-float32.npy"), false),
            ["npy-big-endian-gzip"] = (Packed.Gzip(NumPy("big-endian-uint16.npy")), false),
            ["npy-events"] = (NumPy("records.npy"), true),
            ["npz"] = (NumPy("histogram2d.npz"), false),
            ["npz-events"] = (NumPy("columns.npz"), true),
        };

    /// <summary>The same cells as pixels of a 3×7 detector; id 22 is beyond it.</summary>
    public static int[] PixelIds => [.. Events.Select(e => e.X > 2 ? 22 : 1 + (e.X + 1) + (3 * ((e.Y - 11) / 2)))];

    private static double[] XEdges => Grid.X.Edges.ToArray();

    private static double[] YEdges => Grid.Y!.Edges.ToArray();

    private static long[][] WithFlow =>
        [[2, .. new long[8]], [0, .. Counts[0], 0], [0, .. Counts[1], 0], [0, .. Counts[2], 4], [0, 0, 0, 3, .. new long[5]]];

    private static IEnumerable<int>[] SparseIndex => [Filled.Select(cell => cell.I), Filled.Select(cell => cell.J)];

    private static long[] RootOrder => [.. Enumerable.Range(0, 45).Select(i => WithFlow[i % 5][i / 5])];

    private static IEnumerable<(int I, int J, long N)> Filled =>
        WithFlow.SelectMany((row, i) => row.Select((n, j) => (i, j, n))).Where(cell => cell.n > 0);

    private static IEnumerable<(int X, int Y)> Events =>
        Flat.SelectMany((n, cell) => Enumerable.Repeat(((cell / 7) - 1, 11 + (2 * (cell % 7))), (int)n))
            .Concat(Enumerable.Repeat((9, 11), (int)Outside));

    public static byte[] NumPy(string name) => File.ReadAllBytes(Repository.PathOf($"tests/Ingest.Tests/Samples/NumPy/{name}"));

    public static byte[] Json(object value) => JsonSerializer.SerializeToUtf8Bytes(value);

    private static string Text(object value) => JsonSerializer.Serialize(value);

    private static byte[] Lines(IEnumerable<string> lines) => Encoding.UTF8.GetBytes(string.Join('\n', lines) + "\n");

    private static object Uhi(object storage) => new
    {
        uhi_schema = 1,
        axes = new object[]
        {
            new { type = "regular", lower = -1.5, upper = 1.5, bins = 3, underflow = true, overflow = true, circular = false },
            new { type = "variable", edges = YEdges, underflow = true, overflow = true, circular = false },
        },
        storage,
    };

    private static byte[] Root(string type, string array) => Encoding.UTF8.GetBytes($$"""
        {"_typename":"{{type}}","fName":"map","fXaxis":{"fNbins":3,"fXmin":-1.5,"fXmax":1.5,"fXbins":[]},
         "fYaxis":{"fNbins":7,"fXmin":10,"fXmax":24,"fXbins":{{Text(YEdges)}}},"fEntries":1,"fSumw2":[],"fArray":{{array}}}
        """);
}
