using System.Globalization;
using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace GofStream.Monitor.Storage;

/// <summary>A 64-bit hash that is the same in every process, from which ids and seeds derive.</summary>
internal readonly record struct Digest(long Value)
{
    public static Digest Of(string? text) => default(Digest).With(text);

    public Digest With(string? text) => With(text.AsSpan());

    public Digest With(long number) => With<long>([number]);

    public Digest With<T>(ReadOnlySpan<T> values)
        where T : unmanaged => new(unchecked((long)XxHash3.HashToUInt64(MemoryMarshal.AsBytes(values), Value)));

    /// <summary>A seed that survives JSON readers, which hold numbers as doubles.</summary>
    public long ToSeed() => Value >>> 16;

    public override string ToString() => Value.ToString("x16", CultureInfo.InvariantCulture);
}
