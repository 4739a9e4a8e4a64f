using System.Collections;
using System.Reflection;
using PureHDF;

namespace GofStream.Ingest;

/// <summary>What PureHDF knows but does not make public. Tests of links and of external storage fail if a new version renames it.</summary>
internal static class Hdf5Internals
{
    /// <summary>The same for all links to one object.</summary>
    public static ulong AddressOf(IH5Object item) => (ulong)Get(Get(item, "Reference")!, "Value")!;

    /// <summary>Whether reading it would read another file, which a file that somebody uploads must not bring about.</summary>
    public static bool IsElsewhere(IH5Object item, IH5Group root) =>
        Get(Get(item, "Context")!, "Driver") != Get(Get(root, "Context")!, "Driver")
        || (item is IH5Dataset dataset
            && (dataset.Layout.Class == H5DataLayoutClass.VirtualStorage || Get(dataset, "InternalExternalFileList") is not null));

    public static bool IsBigEndian(IH5DataType type)
    {
        if (type.Class == H5DataTypeClass.Enumerated)
        {
            return IsBigEndian(type.Enumeration.BaseType);
        }

        var message = type.GetType().GetFields(BindingFlags.Instance | BindingFlags.NonPublic)
            .Single(field => field.FieldType.Name == "DatatypeMessage");
        return Get(Get(message.GetValue(type)!, "BitField")!, "ByteOrder")!.ToString() != "LittleEndian";
    }

    private static object? Get(object owner, string name)
    {
        var property = owner.GetType().GetProperty(name, BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic);
        return property is null ? throw new MissingMemberException(owner.GetType().Name, name) : property.GetValue(owner);
    }
}
