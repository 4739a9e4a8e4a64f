using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Sampling;

/// <summary>
/// Walker's alias method: an index in proportion to its weight, from one random word. The word's low bits choose a slot; the slot
/// holds a threshold for the high bits, and the index to take at or above it. An index of weight 0 is never drawn.
/// </summary>
internal readonly struct AliasTable
{
    /// <summary>The bits of a slot that hold its alias; enough for every cell of the largest grid.</summary>
    public const ulong AliasMask = Grid.MaxCells - 1;

    [MethodImpl(Lane.Hot)]
    public AliasTable(ReadOnlySpan<double> weights)
    {
        var size = (int)BitOperations.RoundUpToPowerOf2((uint)weights.Length);
        var slots = Slots = new ulong[size];
        var mass = ArrayPool<double>.Shared.Rent(size);
        var stacks = ArrayPool<int>.Shared.Rent(size);

        // Light indices stack up from the front and heavy ones from the back.
        var light = 0;
        var heavy = size;
        var scale = size / InOrder.Sum(weights);
        for (var i = 0; i < size; i++)
        {
            mass[i] = i < weights.Length ? weights[i] * scale : 0;
            stacks[mass[i] < 1 ? light++ : --heavy] = i;
            slots[i] = (ulong)i;
        }

        while (light > 0 && heavy < size)
        {
            var taker = stacks[--light];
            var giver = stacks[heavy];
            slots[taker] = (((ulong)(long)(mass[taker] * (1L << 62)) << 2) & ~AliasMask) | (uint)giver;
            mass[giver] = mass[giver] + mass[taker] - 1;
            if (mass[giver] < 1)
            {
                stacks[light++] = stacks[heavy++];
            }
        }

        ArrayPool<double>.Shared.Return(mass);
        ArrayPool<int>.Shared.Return(stacks);
    }

    /// <summary>A power of two of them.</summary>
    public ulong[] Slots { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Pick(ulong bits)
    {
        var own = (int)bits & (Slots.Length - 1);
        var slot = Slots[own];
        var alias = (int)(slot & AliasMask);

        // Arithmetic, since a branch here would be mispredicted half the time.
        return alias ^ ((alias ^ own) & -((bits | AliasMask) < slot ? 1 : 0));
    }
}
