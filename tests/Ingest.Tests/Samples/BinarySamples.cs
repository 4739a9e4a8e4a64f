using System.IO.Compression;
using System.Text;
using GofStream.Support;
using Parquet;
using Parquet.Serialization;
using PureHDF;
using static GofStream.Support.RootWriter;

namespace GofStream.Ingest.Tests;

/// <summary>One small file of each format of named objects.</summary>
internal static class BinarySamples
{
    public const string Yoda = """
        # A comment
        BEGIN YODA_PROFILE1D_V3 /A/profile
        Path: /A/profile
        Title: >-
          two lines
        ---
        Edges(A1): [0.000000e+00, 1.000000e+00, 3.000000e+00]
        # sumW sumW2 sumW(A1) sumW2(A1) sumW(A2) sumW2(A2) sumW(A1,A2) numEntries
        1 1 0 0 9 81 0 1
        2 2 1 1 6 20 0 2
        3 3 6 9 3 5 0 3
        0 0 0 0 0 0 0 0
        END YODA_PROFILE1D_V3

        BEGIN YODA_BINNEDHISTO<S>_V3 /A/flavour
        ---
        Edges(A1): ["e", "mu"]
        0 0 0 0 0
        4 4 0 0 4
        5 5 0 0 5
        END YODA_BINNEDHISTO<S>_V3

        # BEGIN YODA_HISTO1D /A/gap
        Path=/A/gap
        Total Total 4.5 3 0 0 9
        Underflow Underflow 1 1 0 0 1
        Overflow Overflow 0 0 0 0 0
        0 1 1.5 0.5 0 0 5
        2 4 2 1.5 0 0 3
        # END YODA_HISTO1D

        BEGIN YODA_SCATTER2D_V2 /REF/points
        END YODA_SCATTER2D_V2
        """;

    public static RootValue Leaf(string className, string name, int length = 1, RootValue? counter = null, string title = "") => new(
        className,
        ("BASE", new RootValue(
            "TLeaf",
            ("BASE", new RootValue("TNamed", ("fName", name), ("fTitle", title))),
            ("fLeafCount", new RootPointer(counter)),
            ("fIsUnsigned", 0),
            ("fLen", length))));

    public static RootValue Tree(int entries, params RootValue[] branches) =>
        new("TTree", ("fBranches", RootValue.List("TObjArray", branches)), ("fEntries", (double)entries));

    /// <summary>A histogram, a canvas, and three events with two, no and one hit.</summary>
    public static byte[] Root(Func<byte[], byte[]>? pack = null) => Of(
        writer =>
        {
            static byte[] Vector(params object[] items) => Bytes([0x4000_0006 + (4 * items.Length), (short)9, items.Length, .. items]);
            static RootValue Element(RootValue branch, string className) =>
                new("TBranchElement", ("BASE", branch), ("fClassName", className));
            var hits = Leaf("TLeafI", "n");
            var own = Leaf("TLeafS", "m");
            writer.Add("ecal/counts", RootValue.Histogram("counts", RootValue.Axis(2, "a", "b"), null, [1, 2, 3, 4]));
            writer.Add("canvas", Canvas(RootValue.Histogram("drawn", 5, 6)));
            writer.Add("events", Tree(
                3,
                writer.Branch("n", [[Bytes(2), Bytes(0)], [Bytes(1)]], hits),
                writer.Branch("x", [[Bytes(0.5, 1.5)], [[], Bytes(2.5)]], Leaf("TLeafD", "x", counter: hits)),
                writer.Branch("pair", [[Bytes(1f, 2f), Bytes(3f, 4f), Bytes(5f, 6f)]], Leaf("TLeafF", "pair", length: 2)),
                writer.Branch("range", [[Bytes(0), Bytes(64), Bytes(128)]], Leaf("TLeafD32", "range", title: "range/d[-1,1,8]")),
                writer.Branch(
                    "list",
                    [[Bytes("r1", (short)1, 7), Bytes("r1", (short)0), Bytes("r2", (short)2, 8, 9)]],
                    Leaf("TLeafC", "run"),
                    own,
                    Leaf("TLeafI", "ids", counter: own)),
                Element(writer.Branch("y", [[Vector(10f, 11f), Vector(), Vector(12f)]]), "vector<float>"),
                Element(writer.Branch("muon", []), "TLorentzVector")));
        },
        pack);

    public static RootValue Canvas(params RootValue[] drawn) =>
        new("TCanvas", ("BASE", new RootValue("TPad", ("fPrimitives", new RootPointer(RootValue.List("TList", drawn))))), ("fWidth", 1));

    /// <summary>An unsigned image of 3 × 2 pixels with one blank, and two events.</summary>
    public static byte[] Fits()
    {
        static byte[] Padded(byte[] bytes, byte filler) => [.. bytes, .. Enumerable.Repeat(filler, 2879 - ((bytes.Length + 2879) % 2880))];
        static byte[] Header(string cards) => Padded(
            Encoding.ASCII.GetBytes(string.Concat(
                cards.Split(';').Select(card => card.Split('=')).Select(card => $"{card[0],-8}= {card[1]}".PadRight(80))) + "END"),
            (byte)' ');
        return
        [
            .. Header("SIMPLE=T;BITPIX=16;NAXIS=2;NAXIS1=3;NAXIS2=2;BZERO=3.2768D4 / unsigned;BLANK=7"),
            .. Padded(Bytes([.. new short[] { -32767, -32766, -32765, -32764, 7, 0 }.Cast<object>()]), 0),
            .. Header(
                "XTENSION='BINTABLE';BITPIX=8;NAXIS=2;NAXIS1=16;NAXIS2=2;TFIELDS=3;EXTNAME='EVENTS  ';"
                + "TFORM1='9X';TTYPE1='status';TFORM2='I';TTYPE2='pha';TSCAL2=0.5;TFORM3='3E';TTYPE3='it''s'"),
            .. Padded(Bytes((short)0, (short)10, 1f, 2f, 3f, (short)0, (short)30, 4f, 5f, 6f), 0),
        ];
    }

    public static byte[] Parquet<T>(IEnumerable<T> rows, CompressionMethod compression = CompressionMethod.None)
    {
        var bytes = new MemoryStream();
        var options = new ParquetOptions { CompressionMethod = compression, RowGroupSize = 2 };
        ParquetSerializer.SerializeAsync(rows, bytes, options).GetAwaiter().GetResult();
        return bytes.ToArray();
    }

    public static byte[] Parquet(CompressionMethod compression = CompressionMethod.None) => Parquet<Collision>(
        [new() { Run = "a", Energy = 1.5, Hits = [1, 2] }, new() { Run = "a" }, new() { Run = "b", Energy = 4, Hits = [3] }], compression);

    public static byte[] Hdf5(H5File file)
    {
        var bytes = new MemoryStream();
        file.Write(bytes);
        return bytes.ToArray();
    }

    /// <summary>A workbook with the least that Excel's format asks for. A row is its cells with commas between them.</summary>
    public static byte[] Workbook(params (string Name, string[] Rows)[] sheets)
    {
        const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
        const string Package = "xmlns='http://schemas.openxmlformats.org/package/2006/relationships'";
        const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        static string Cell(string text) =>
            text is "" ? "<c/>" : char.IsDigit(text[0]) ? $"<c><v>{text}</v></c>" : $"<c t='inlineStr'><is><t>{text}</t></is></c>";
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string name, string xml)
            {
                using var entry = zip.CreateEntry($"xl/{name}").Open();
                entry.Write(Encoding.UTF8.GetBytes(xml));
            }

            var listed = string.Concat(sheets.Select((sheet, i) => $"<sheet name='{sheet.Name}' sheetId='{i + 1}' r:id='r{i}'/>"));
            var links = string.Concat(sheets.Select((_, i) => $"<Relationship Id='r{i}' Type='{Relations}/worksheet' Target='s{i}.xml'/>"));
            Add("workbook.xml", $"<workbook {Main} xmlns:r='{Relations}'><sheets>{listed}</sheets></workbook>");
            Add("_rels/workbook.xml.rels", $"<Relationships {Package}>{links}</Relationships>");
            foreach (var (i, sheet) in sheets.Index())
            {
                var rows = string.Concat(sheet.Rows.Select(row => $"<row>{string.Concat(row.Split(',').Select(Cell))}</row>"));
                Add($"s{i}.xml", $"<worksheet {Main}><sheetData>{rows}</sheetData></worksheet>");
            }
        }

        return bytes.ToArray();
    }

    private sealed class Collision
    {
        public string? Run { get; set; }

        public double? Energy { get; set; }

        public List<int> Hits { get; set; } = [];
    }
}
