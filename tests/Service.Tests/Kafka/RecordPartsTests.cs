using Confluent.Kafka;
using GofStream.Service.Kafka;

namespace GofStream.Service.Tests.Kafka;

public sealed class RecordPartsTests
{
    private readonly RecordAssembler assembler = new(maxBytes: 1000);
    private long offset;

    [Theory]
    [InlineData(0, 1)]
    [InlineData(10, 1)]
    [InlineData(11, 2)]
    [InlineData(30, 3)]
    public void A_record_comes_back_whole_under_its_key(int size, int messages)
    {
        var parts = Split(size);

        var record = Assert.Single(parts.Select(part => Add(part)).OfType<TopicRecord>());

        Assert.Equal(messages, parts.Select(part => Convert.ToHexString(part.Key!)).Distinct().Count());
        Assert.Equal(("key", messages - 1L), (record.Key, record.Offset));
        Assert.Equal(Bytes(size), record.Value);
    }

    [Fact]
    public void Parts_of_two_writers_may_be_mixed_and_repeated()
    {
        var (one, other) = (Split(25), Split(15));

        var records = new[] { one[0], other[0], one[0], one[1], other[1], one[2] }.Select(part => Add(part))
            .OfType<TopicRecord>();

        Assert.Equal([Bytes(15), Bytes(25)], records.Select(record => record.Value));
        Assert.Null(assembler.FirstUnfinishedOffset);
    }

    [Fact]
    public void A_record_that_lacks_a_part_is_torn()
    {
        var parts = Split(25);
        Add(parts[0]);

        Assert.Null(assembler.Add(new() { Message = parts[2], TopicPartitionOffset = new("t", 0, 1) }, out var torn));
        Assert.True(torn);
    }

    [Fact]
    public void The_parts_of_a_dead_writer_hold_the_offset_only_until_both_time_and_messages_have_passed()
    {
        Add(Split(25)[0]);
        Add(Split(1)[0], minute: 60);
        Assert.Equal(0, assembler.FirstUnfinishedOffset);

        offset += 2000;
        Add(Split(1)[0], minute: 1);
        Assert.Equal(0, assembler.FirstUnfinishedOffset);

        Add(Split(1)[0], minute: 60);
        Assert.Null(assembler.FirstUnfinishedOffset);
    }

    [Fact]
    public void Unfinished_records_cannot_fill_the_memory()
    {
        for (var record = 0; record < 500; record++)
        {
            Add(Split(25)[0]);
        }

        // 1,000 bytes hold 100 parts, and one more is taken before the oldest goes.
        Assert.Equal(500 - 101, assembler.FirstUnfinishedOffset);
    }

    private static byte[] Bytes(int size) => [.. Enumerable.Range(size, size).Select(value => (byte)value)];

    private static List<Message<byte[]?, byte[]?>> Split(int size) => [.. RecordParts.Split("key", Bytes(size), partSize: 10)];

    private TopicRecord? Add(Message<byte[]?, byte[]?> message, int minute = 0)
    {
        message.Timestamp = new(minute * 60_000L, TimestampType.CreateTime);
        return assembler.Add(new() { Message = message, TopicPartitionOffset = new("t", 0, offset++) }, out _);
    }
}
