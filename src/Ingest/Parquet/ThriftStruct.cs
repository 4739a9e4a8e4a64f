namespace GofStream.Ingest;

/// <summary>The integers, booleans and inner structures of one structure in Thrift's compact protocol, by field number.</summary>
internal sealed class ThriftStruct
{
    private const int True = 1;
    private const int False = 2;

    private readonly Dictionary<long, object?> fields = [];

    public ThriftStruct(ParquetBuffer buffer, int depth = 0)
    {
        var field = 0L;
        while (buffer.Byte() is not 0 and var head)
        {
            var type = head & 0xF;
            field = head >> 4 == 0 ? buffer.Signed() & 0xFFFF : field + (head >> 4);
            fields[field] = type is True or False ? (type == True ? 1L : 0L) : ReadValue(buffer, type, depth);
        }
    }

    public long? Optional(int field) => fields.GetValueOrDefault(field) as long?;

    public int Count(int field) =>
        Optional(field) is >= 0 and <= int.MaxValue and var count ? (int)count : throw Damage.Found("a page header lacks a size");

    public ThriftStruct Inner(int field) =>
        fields.GetValueOrDefault(field) as ThriftStruct ?? throw Damage.Found("a page header is incomplete");

    private static object? ReadValue(ParquetBuffer buffer, int type, int depth)
    {
        switch (type)
        {
            case var _ when depth > Limits.Depth:
                throw Damage.Found("its metadata nest too deeply");
            case True or False or 3:
                return (long)buffer.Byte();
            case 4 or 5 or 6:
                return buffer.Signed();
            case 7 or 8: // a double, or bytes
                _ = buffer.Take(type == 7 ? sizeof(double) : buffer.Unsigned());
                return null;
            case 9 or 10: // a list or a set
                var head = buffer.Byte();
                for (var left = head >> 4 == 0xF ? buffer.Unsigned() : head >> 4; left > 0; left--)
                {
                    _ = ReadValue(buffer, head & 0xF, depth + 1);
                }

                return null;
            case 12:
                return new ThriftStruct(buffer, depth + 1);
            default:
                throw Damage.Found("its metadata are not valid");
        }
    }
}
