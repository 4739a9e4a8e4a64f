using System.Buffers.Binary;
using System.Text;

namespace GofStream.Support;

/// <summary>Writes the bytes of one record, and notes a description of each class that it meets.</summary>
public sealed class RootSerializer(int keyLength, Dictionary<string, RootValue> descriptions)
{
    private const short Version = 77;

    private readonly List<byte> bytes = [];
    private readonly Dictionary<object, int> tags = new(ReferenceEqualityComparer.Instance);

    public byte[] ToArray() => [.. bytes];

    public RootSerializer Put(params object[] values)
    {
        foreach (var value in values)
        {
            bytes.AddRange(value switch
            {
                byte one => [one],
                byte[] raw => raw,
                string text => [(byte)Encoding.UTF8.GetByteCount(text), .. Encoding.UTF8.GetBytes(text)],
                short number => Enumerable.Reverse(BitConverter.GetBytes(number)),
                int number => Enumerable.Reverse(BitConverter.GetBytes(number)),
                long number => Enumerable.Reverse(BitConverter.GetBytes(number)),
                float number => Enumerable.Reverse(BitConverter.GetBytes(number)),
                double number => Enumerable.Reverse(BitConverter.GetBytes(number)),
                _ => throw new ArgumentException($"Cannot store {value}."),
            });
        }

        return this;
    }

    public RootSerializer Write(RootValue value)
    {
        if (value is { ClassName: "TArrayD", Members: [(_, double[] array)] })
        {
            Member(array);
            return this;
        }

        Counted(() =>
        {
            Put(Version);
            switch (value.ClassName, value.Members)
            {
                case ("TNamed", [var name, var title]):
                    Put((short)1, 0, 0, name.Value!, title.Value!);
                    break;
                case ("TObjString", [var id, var text]):
                    Put((short)1, id.Value!, 0, text.Value!);
                    break;
                case (_, [("", RootValue?[] items)]):
                    Collection(items, isArray: value.ClassName == "TObjArray");
                    break;
                default:
                    Describe(value);
                    Array.ForEach(value.Members, member => Member(member.Value));
                    break;
            }
        });
        return this;
    }

    private static RootValue ElementOf((string Name, object? Value) member)
    {
        var (type, typeName) = member.Value switch
        {
            RootValue when member.Name == "BASE" => (0, "BASE"),
            RootValue inner => (61, inner.ClassName),
            RootPointer => (64, "TObject*"),
            string => (65, "TString"),
            double[] => (62, "TArrayD"),
            long[] => (62, "TArrayL64"),
            int => (3, "int"),
            _ => (8, "double"),
        };
        var name = RootValue.Named(type == 0 ? ((RootValue)member.Value!).ClassName : member.Name);
        var element = new RootValue("TStreamerElement", ("", name), ("", type), ("", new byte[32]), ("", typeName));
        return new RootValue(type == 0 ? "TStreamerBase" : "TStreamerBasicType", ("", element));
    }

    private void Describe(RootValue value)
    {
        if (!value.ClassName.StartsWith("TStreamer", StringComparison.Ordinal) && !descriptions.ContainsKey(value.ClassName))
        {
            var elements = new RootPointer(RootValue.List("TObjArray", [.. value.Members.Select(ElementOf)]));
            descriptions[value.ClassName] =
                new RootValue("TStreamerInfo", ("", RootValue.Named(value.ClassName)), ("", 0), ("", (int)Version), ("", elements));
        }
    }

    private void Member(object? value)
    {
        switch (value)
        {
            case RootValue inner:
                Write(inner);
                break;
            case RootPointer pointer:
                Pointer(pointer.Target);
                break;
            case double[] or long[]:
                Put(((Array)value).Length).Put([.. ((Array)value).Cast<object>()]);
                break;
            default:
                Put(value!);
                break;
        }
    }

    private void Collection(RootValue?[] items, bool isArray)
    {
        Put((short)1, 0, 0, "", items.Length, new byte[isArray ? sizeof(int) : 0]);
        foreach (var item in items)
        {
            Pointer(item);
            Put(new byte[isArray ? 0 : 1]);
        }
    }

    private void Pointer(RootValue? target)
    {
        if (target is null || tags.ContainsKey(target))
        {
            Put(target is null ? 0 : tags[target]);
            return;
        }

        tags[target] = keyLength + bytes.Count + 2;
        Counted(() =>
        {
            var className = string.Intern(target.ClassName);
            if (tags.TryAdd(className, keyLength + bytes.Count + 2))
            {
                Put(-1, Encoding.UTF8.GetBytes(className), (byte)0);
            }
            else
            {
                Put(tags[className] | int.MinValue);
            }

            Write(target);
        });
    }

    private void Counted(Action write)
    {
        var start = bytes.Count;
        Put(0);
        write();
        var count = System.Runtime.InteropServices.CollectionsMarshal.AsSpan(bytes)[start..];
        BinaryPrimitives.WriteInt32BigEndian(count, (bytes.Count - start - sizeof(int)) | 0x4000_0000);
    }
}
