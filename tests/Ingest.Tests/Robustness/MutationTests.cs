using System.Text;
using CsCheck;
using GofStream.Stats;

namespace GofStream.Ingest.Tests;

/// <summary>Valid input with seeded damage is either taken or refused. Any other exception, or a hang, fails.</summary>
public sealed class MutationTests
{
    private const int HangAfter = 600_000;

    private static readonly byte[][] Tokens =
    [
        .. "[ ] { } \" , : \\ - 0 . e 1e999 -1 0.5 NaN null true 4194305 99999999999999999999 [] {} \"\" \n \r \t ; # \\ud800"
            .Split(' ').Select(Encoding.UTF8.GetBytes),
        [0xFF, 0xFF, 0xFF, 0xFF], [0xFF, 0xFF, 0xFF, 0x7F], [0, 0, 0, 0x80], [0, 0, 0, 0], [1], [4], [0xC3],
    ];

    private static readonly Dictionary<string, byte[]> ValidMessages =
        new(Specimen.Messages.Select(m => KeyValuePair.Create(m.Key, m.Value.Bytes)))
        {
            ["batch"] = """
            {"source":"s","time":"2026-03-01T12:00:00Z","run":7,"id":"a","exposure":2.5,"labels":{"k":"v"},
             "events":{"x":[0,1,NaN],"y":[11,13,2e1]}}
            """u8.ToArray(),
            ["ev44"] = EssMessages.Ev44("s", [1, 5, 21], null, 1_700_000_000_000_000_000),
            ["ev42"] = EssMessages.Ev42("s", [1, 5, 21], [1, 2, 3], 1_700_000_000_000_000_000),
            ["hs01-slice"] = EssMessages.Histogram(
            "hs01", "s", [[0, 1, 2], [0, 1, 2, 3]], new[] { 7, 8 }, """{"id":"a"}""", ([2, 1], [0, 2])),
            ["pl72"] = EssMessages.RunStart("r", 1_700_000_000_000),
            ["6s4t"] = EssMessages.RunStop("r", 1_700_000_000_000),
        };

    private static readonly MessageBinner Binner = new(
    [
        new("grid", "*", new Binning { Grid = Specimen.Grid }),
        new("as-sent", "*", new Binning()),
        new("pixels", "*", new Binning { Pixels = new PixelGeometry(3, 7), KeepsOrder = true }),
        new("points", "*", new Binning { Builder = PointBatches.Builder }),
    ]);

    public static TheoryData<string> MessageFormats => [.. ValidMessages.Keys];

    public static TheoryData<string> FileFormats => [.. Specimen.Files.Keys.Except(Specimen.Messages.Keys), "json", "root"];

    [Theory(Timeout = HangAfter)]
    [MemberData(nameof(MessageFormats))]
    public Task A_damaged_message_is_taken_or_refused(string format) => Task.Run(
        () =>
        {
            var valid = ValidMessages[format];
            var truncated = Enumerable.Range(0, valid.Length).Select(length => valid[..length]);
            var outcomes = Seeded.Cases(Damaged(valid), 2000).Concat(truncated).Select(message => Try(message, CheckMessage))
                .ToList();

            // Both outcomes must occur, or the damage is too slight or too gross to test anything.
            Assert.Equal(2, outcomes.Distinct().Count());
        },
        TestContext.Current.CancellationToken);

    [Theory(Timeout = HangAfter)]
    [MemberData(nameof(FileFormats))]
    public Task A_damaged_file_is_read_or_refused(string format) => Task.Run(
        () =>
            Assert.Contains(
                false, Seeded.Cases(Damaged(Specimen.Files[format].Bytes), 60).Select(bytes => Try(bytes, CheckFile)).ToList()),
        TestContext.Current.CancellationToken);

    private static Gen<byte[]> Damaged(byte[] valid)
    {
        // Headers decide the most, so half of the damage goes there.
        var place = Gen.OneOf(Gen.Int[0, valid.Length - 1], Gen.Int[0, Math.Min(valid.Length - 1, 128)]);
        var bytes = Gen.OneOf(Gen.OneOf(Tokens), Gen.Byte.Array[1, 2]);
        return Gen.Select(place, Gen.Int[0, 9], bytes).Array[1, 3].Select(edits => edits.Aggregate(valid, Apply));
    }

    private static byte[] Apply(byte[] input, (int Place, int Kind, byte[] Bytes) edit)
    {
        var at = Math.Min(edit.Place, input.Length);
        return edit.Kind switch
        {
            0 => input[..at],
            1 => [.. input[..at], .. input.Skip(at + edit.Bytes.Length)],
            2 or 3 => [.. input[..at], .. edit.Bytes, .. input[at..]],
            _ => [.. input[..at], .. edit.Bytes, .. input.Skip(at + edit.Bytes.Length)],
        };
    }

    private static bool Try(byte[] input, Func<byte[], bool> check)
    {
        try
        {
            return check(input);
        }
        catch (Exception crash)
        {
            throw new InvalidOperationException($"{crash}\nInput: {Convert.ToBase64String(input)}");
        }
    }

    private static bool CheckMessage(byte[] message)
    {
        var ingested = Binner.Bin(message, "s", Bins.Arrival);
        var isTaken = ingested.Batches.Count > 0 || ingested.Boundary is not null;
        Assert.True(isTaken || ingested.Rejections.Count > 0 || ingested.PassedOver == Reasons.OtherSchema);
        Assert.All(ingested.Rejections, rejection => Assert.True(
            rejection.Message.Length < 2000 && !rejection.Message.Any(char.IsControl), rejection.Message));
        foreach (var batch in ingested.Batches.Where(batch => !batch.Counts.IsEmpty))
        {
            // The histogram's own checks: the right length, no negative count, and a total within the limit.
            var grid = Grid.Unit(batch.X!.Bins ?? (batch.X.Edges!.Count - 1), batch.Y?.Bins ?? (batch.Y?.Edges!.Count - 1));
            _ = new Histogram(grid, batch.Counts.Span, batch.Outside);
        }

        return isTaken;
    }

    private static bool CheckFile(byte[] bytes)
    {
        var file = new InMemory(bytes);
        using var named = new DataFile("-", file.Options);
        Func<object>[] readers = [() => file.Histogram(Specimen.Grid), () => file.Messages(), () => FileSurvey.Of(named)];
        return readers.Count(Succeeds) == readers.Length && file.Warnings.Count == 0;
    }

    private static bool Succeeds(Func<object> read)
    {
        try
        {
            _ = read();
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }
}
