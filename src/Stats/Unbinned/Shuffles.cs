namespace GofStream.Stats.Unbinned;

internal static class Shuffles
{
    /// <summary>
    /// Fisher–Yates, far enough that the first <paramref name="count"/> values are a random choice in random order.
    /// </summary>
    public static void Partly(Span<int> values, int count, SeededRandom random)
    {
        for (var i = 0; i < count; i++)
        {
            var other = i + (int)random.Below((ulong)(values.Length - i));
            (values[i], values[other]) = (values[other], values[i]);
        }
    }
}
