using System.Text;
using GofStream.Support;

namespace GofStream.Ingest.Tests;

/// <summary>A binary file with seeded damage is read or refused, in little memory. Any other exception, or a hang, fails.</summary>
public sealed class BinaryMutationTests
{
    private static readonly byte[][] Extremes =
        [[0], [1], [0x40], [0x7F], [0x80], [0xFF], [0xFF, 0xFF, 0xFF, 0xFF], [0, 0, 0, 0], [(byte)'9'], [(byte)'-']];

    private static readonly Dictionary<string, Func<byte[]>> Files = new()
    {
        ["root"] = () => BinarySamples.Root(),
        ["root-zlib"] = () => BinarySamples.Root(RootWriter.Zlib),
        ["parquet"] = () => BinarySamples.Parquet(),
        ["fits"] = BinarySamples.Fits,
        ["yoda"] = () => Encoding.UTF8.GetBytes(BinarySamples.Yoda),
        ["xlsx"] = () => BinarySamples.Workbook(("a", ["1,2", "3,4"])),
    };

    public static TheoryData<string> Formats => [.. Files.Keys];

    [Theory(Timeout = 600_000)]
    [MemberData(nameof(Formats))]
    public Task A_damaged_file_is_read_or_refused(string format) => Task.Run(
        () =>
        {
            var valid = Files[format]();
            var random = new Random(1);
            var outcomes = Enumerable.Range(0, 1000).Select(_ => IsRead(Damaged(valid, random))).ToList();

            // Both outcomes must occur, or the damage is too slight or too gross to test anything.
            Assert.Equal(2, outcomes.Distinct().Count());
        },
        TestContext.Current.CancellationToken);

    // Lengths stay as they are, or all that follows the damage would be refused at once.
    private static byte[] Damaged(byte[] valid, Random random)
    {
        byte[] bytes = [.. valid];
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            var places = Enumerable.Range(0, 8).Select(_ => random.Next(bytes.Length)).ToList();
            var at = places.FirstOrDefault(place => bytes[place] is not (0 or (byte)' '), places[0]) - random.Next(2);
            byte[] patch = random.Next(2) == 0 ? Extremes[random.Next(Extremes.Length)] : [(byte)random.Next(256)];
            patch.CopyTo(bytes, Math.Clamp(at, 0, bytes.Length - patch.Length));
        }

        return random.Next(20) == 0 ? bytes[..random.Next(bytes.Length)] : bytes;
    }

    private static bool IsRead(byte[] bytes)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        try
        {
            var file = new InMemory(bytes);
            foreach (var table in file.Contents().Where(content => content.Events > 0))
            {
                _ = file.Messages(name: table.Name is null ? "-" : $"-:{table.Name}");
            }

            return true;
        }
        catch (InputException)
        {
            return false;
        }
        finally
        {
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 2L * Limits.RecordBytes);
        }
    }
}
