using System.Numerics;
using GofStream.Stats;

namespace GofStream.Monitor.Kinds;

/// <summary>The flow on each side, from the forms that it has in messages and in storage.</summary>
internal static class Sides
{
    /// <summary>From four sums; null for anything else.</summary>
    public static FlowCounts? Of<T>(IReadOnlyList<T>? sums)
        where T : INumber<T> =>
        sums?.Select(double.CreateChecked).ToArray() is [>= 0, >= 0, >= 0, >= 0] sides ? new(sides[0], sides[1], sides[2], sides[3]) : null;

    /// <summary>From the side of each event.</summary>
    public static FlowCounts Count(ReadOnlySpan<byte> sides) =>
        new(sides.Count((byte)0), sides.Count((byte)1), sides.Count((byte)2), sides.Count((byte)3));
}
