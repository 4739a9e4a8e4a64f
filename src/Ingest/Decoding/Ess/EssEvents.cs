using System.Buffers.Binary;

namespace GofStream.Ingest;

/// <summary>
/// The neutron event schemas ev44 and ev42. Their message ids restart with the producer, so they are not batch ids.
/// </summary>
internal static class EssEvents
{
    private const int SourceSlot = 0;

    public static DecodedMessage DecodeEv44(FlatTable message)
    {
        var pulses = message.Vector(2, sizeof(long)).Span;
        var firstPulse = pulses.IsEmpty ? 0 : BinaryPrimitives.ReadInt64LittleEndian(pulses);
        return Decode("ev44", message, firstPulse, NumberType.Int32, timesSlot: 4, pixelsSlot: 5);
    }

    public static DecodedMessage DecodeEv42(FlatTable message) =>
        Decode("ev42", message, message.Int64(2), NumberType.UInt32, timesSlot: 3, pixelsSlot: 4);

    private static DecodedMessage Decode(
        string schema, FlatTable message, long time, NumberType type, int timesSlot, int pixelsSlot)
    {
        var times = message.Vector(timesSlot, type.Size);
        var pixels = message.Vector(pixelsSlot, type.Size);
        if (times.Length != pixels.Length && !times.IsEmpty && !pixels.IsEmpty)
        {
            throw new InputException(
                $"it has {times.Length / type.Size} times of flight but {pixels.Length / type.Size} pixel ids");
        }

        // A detector of one pixel sends no ids.
        var length = Math.Max(times.Length, pixels.Length);
        (string Name, ReadOnlyMemory<byte> Bytes)[] columns = [(ColumnNames.TimeOfFlight, times), (ColumnNames.PixelId, pixels)];
        columns = Array.FindAll(columns, column => column.Bytes.Length == length);
        return new DecodedMessage(schema, new DecodedBatch
        {
            Source = message.Name(SourceSlot, "source_name"),
            Time = Times.FromNanoseconds(time),
            Events = new EventColumns(
                Array.ConvertAll(columns, c => c.Name), length / type.Size, i => type.Open(columns[i].Bytes)),
        });
    }
}
