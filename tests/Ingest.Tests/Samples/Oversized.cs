using System.Text;
using System.Text.Json;

namespace GofStream.Ingest.Tests;

/// <summary>Messages from the source <c>s</c>, each past one limit.</summary>
internal static class Oversized
{
    private const int Mebibyte = 1 << 20;

    public static readonly IReadOnlyDictionary<string, Func<byte[]>> Messages = new Dictionary<string, Func<byte[]>>
    {
        ["message bytes"] = () => Repeat("""{"source":"s","counts":[1],"pad":[""", "0,", 32 * Mebibyte, "0]}"),
        ["unpacked bytes"] = () => Packed.Gzip(Repeat("""{"source":"s","counts":[1]""", " ", 65 * Mebibyte, "}")),
        ["cells in a row"] = () => Repeat("""{"source":"s","counts":[""", "0,", 31 * Mebibyte, "0]}"),
        ["cells in rows"] = () => Repeat("""{"source":"s","counts":[""", "[0],", 15 * Mebibyte, "[0]]}"),
        ["bins of an axis"] = () => Repeat("""{"source":"s","counts":[1],"x":{"bins":2000000000,"min":0,"max":1}}"""),
        ["edges"] = () => Repeat("""{"source":"s","counts":[1],"x":{"edges":[""", "0,", 5 * Mebibyte, "0]}}"),
        ["depth"] = () => Repeat("""{"source":"s","counts":""", "[", 8 * Mebibyte),
        ["entries"] = () => Repeat("""{"source":"s","counts":[9007199254740992,1]}"""),
        ["one count"] = () => Repeat("""{"source":"s","counts":[9007199254740993,0]}"""),
        ["source"] = () => Repeat("{\"counts\":[1],\"source\":\"", "s", 8 * Mebibyte, "\"}"),
        ["key"] = () => Repeat("{\"counts\":[1],\"", "k", 8 * Mebibyte, "\":1}"),
        ["keys"] = () => Repeat($"{{{string.Concat(Enumerable.Range(0, 70_000).Select(i => $"\"k{i}\":0,"))}\"counts\":[1]}}"),
        ["labels"] = () =>
            JsonSerializer.SerializeToUtf8Bytes(
                new { source = "s", counts = new int[1], labels = Enumerable.Range(0, 33).ToDictionary(i => $"k{i}") }),
        ["UHI cells"] = () =>
            Repeat(
                """{"s":{"uhi_schema":1,"storage":{"type":"int"},"axes":[""",
                """{"type":"regular","lower":0,"upper":1,"bins":4000000},""",
                2,
                "]}}"),
        ["ROOT cells"] = () => Repeat("""
            {"_typename":"TH2F","fName":"s","fXaxis":{"fNbins":60000},"fYaxis":{"fNbins":60000},"fArray":{"$arr":"Float32",
             "len":3600240004}}
            """),
        ["hs01 cells"] = () =>
            EssMessages.Histogram("hs01", "s", [new double[2050], new double[2050]], new int[1], slice: ([1, 1], [0, 0])),
        ["da00 cells"] = () => EssMessages.DataArray("s", ("signal", ["x", "y"], [1L << 32, 1L << 32], new int[1])),
    };

    private static byte[] Repeat(string start, string piece = "", int times = 0, string end = "")
    {
        var bytes = new byte[start.Length + (piece.Length * times) + end.Length];
        Encoding.ASCII.GetBytes(start, bytes);
        var body = bytes.AsSpan(start.Length, piece.Length * times);
        for (var filled = Encoding.ASCII.GetBytes(times > 0 ? piece : "", body); filled < body.Length; filled *= 2)
        {
            body[..Math.Min(filled, body.Length - filled)].CopyTo(body[filled..]);
        }

        Encoding.ASCII.GetBytes(end, bytes.AsSpan(^end.Length));
        return bytes;
    }
}
