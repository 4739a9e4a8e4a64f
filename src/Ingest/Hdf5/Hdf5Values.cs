using System.Runtime.InteropServices;
using PureHDF;
using PureHDF.Selections;

namespace GofStream.Ingest;

/// <summary>The numbers and text of HDF5 datasets and attributes, whatever type they are stored in.</summary>
internal static class Hdf5Values
{
    public static NumberType? AsNumberType(this IH5DataType type) => (type.Class, type.Size) switch
    {
        (H5DataTypeClass.Enumerated, _) => type.Enumeration.BaseType.AsNumberType(),
        (H5DataTypeClass.FixedPoint, 1) => type.FixedPoint.IsSigned ? NumberType.Int8 : NumberType.UInt8,
        (H5DataTypeClass.FixedPoint, 2) => type.FixedPoint.IsSigned ? NumberType.Int16 : NumberType.UInt16,
        (H5DataTypeClass.FixedPoint, 4) => type.FixedPoint.IsSigned ? NumberType.Int32 : NumberType.UInt32,
        (H5DataTypeClass.FixedPoint, 8) => type.FixedPoint.IsSigned ? NumberType.Int64 : NumberType.UInt64,
        (H5DataTypeClass.FloatingPoint, 2) => NumberType.Float16,
        (H5DataTypeClass.FloatingPoint, 4) => NumberType.Float32,
        (H5DataTypeClass.FloatingPoint, 8) => NumberType.Float64,
        _ => null,
    };

    public static bool IsText(this IH5DataType type) => type.Class is H5DataTypeClass.String or H5DataTypeClass.VariableLength;

    public static bool HoldsNumbers(this IH5Dataset dataset) => dataset.Type.AsNumberType() is not null;

    public static long[] Shape(this IH5Dataset dataset) => Array.ConvertAll(dataset.Space.Dimensions, long.CreateSaturating);

    /// <summary>Refuses a dataset with more than <paramref name="most"/> values, or with chunks too large to unpack.</summary>
    public static void CheckSize(this IH5Dataset dataset, double most)
    {
        if (Product(dataset.Space.Dimensions) > most)
        {
            throw new InputException($"{Names.Quote(dataset.Name)} has more than the limit of {most:N0} values", Reasons.Limit);
        }

        var chunk = dataset.Layout.Class == H5DataLayoutClass.Chunked ? Product(dataset.Layout.Chunks) : 1;
        Damage.CheckRecord(long.CreateSaturating(chunk * (uint)dataset.Type.Size), $"a chunk of {Names.Quote(dataset.Name)}");
    }

    /// <summary>All values, with the last index running fastest.</summary>
    public static double[] ReadNumbers(this IH5Dataset dataset)
    {
        dataset.CheckSize(FlowBins.MostStored);
        var values = new double[(int)Product(dataset.Space.Dimensions)];
        dataset.ReadNumbers(null, values);
        return values;
    }

    public static void ReadNumbers(this IH5Dataset dataset, Selection? selection, Span<double> values)
    {
        var type = dataset.Type.AsNumberType() ?? throw new InputException($"{Names.Quote(dataset.Name)} does not hold numbers");
        if (!values.IsEmpty)
        {
            // The library does not turn bytes round, so they are taken as they are stored.
            var field = new NpyField("", type, 0, Hdf5Internals.IsBigEndian(dataset.Type));
            field.Convert(dataset.Read<byte[]>(selection), type.Size, values);
        }
    }

    public static string[] ReadTexts(this IH5Dataset dataset)
    {
        dataset.CheckSize(Math.Min(Limits.Members, Limits.MessageBytes / Math.Max(dataset.Type.Size, 1)));
        return dataset.Read<string[]>();
    }

    /// <summary>The strings of an attribute; none where it is missing or holds something else.</summary>
    public static string[] Texts(this IH5Object owner, string name) =>
        Small(owner, name) is { } attribute && attribute.Type.IsText()
            ? [.. attribute.Read<string[]>().Select(text => text?.TrimEnd('\0', ' ') ?? "")]
            : [];

    public static string? Text(this IH5Object owner, string name) => owner.Texts(name).FirstOrDefault();

    /// <summary>The numbers of an attribute; none where it is missing or holds something else.</summary>
    public static double[] Numbers(this IH5Object owner, string name)
    {
        if (Small(owner, name) is not { } attribute || attribute.Type.AsNumberType() is not { } type
            || Hdf5Internals.IsBigEndian(attribute.Type))
        {
            return [];
        }

        // Unlike a dataset, an attribute is given only in a type of its own size.
        return type.ToArray(type.Size switch
        {
            sizeof(byte) => attribute.Read<byte[]>(),
            sizeof(short) => MemoryMarshal.AsBytes(attribute.Read<short[]>().AsSpan()),
            sizeof(int) => MemoryMarshal.AsBytes(attribute.Read<int[]>().AsSpan()),
            _ => MemoryMarshal.AsBytes(attribute.Read<long[]>().AsSpan()),
        });
    }

    private static IH5Attribute? Small(IH5Object owner, string name) =>
        owner.AttributeExists(name) && owner.Attribute(name) is { Space.Type: not H5DataspaceType.Null } attribute
        && Product(attribute.Space.Dimensions) * (uint)attribute.Type.Size is > 0 and <= 1 << 20
            ? attribute
            : null;

    private static double Product(ulong[] lengths) => lengths.Aggregate(1.0, (product, length) => product * length);
}
