namespace GofStream.Stats.Binned.Keeping;

/// <summary>Lets a test take its replicates from a null that was simulated for windows like it.</summary>
/// <param name="Store">Where nulls are kept.</param>
/// <param name="Key">Changes with the reference, the methods and whatever <paramref name="OptionsAt"/> gives.</param>
/// <param name="Window">The window's number, by which nulls are renewed.</param>
/// <param name="OptionsAt">The options for a typical window of so many entries.</param>
internal sealed record NullKeeping(INullStore Store, long Key, long Window, Func<double, TestOptions> OptionsAt);

/// <summary>All that a kept null depends on, its random numbers too. So one that was forgotten comes out the same again.</summary>
/// <param name="Test">See <see cref="NullKeeping.Key"/>.</param>
/// <param name="IsTwoSample">Whether the replicates are permutations.</param>
/// <param name="TestsOutside">Whether the entries off the axes are one more column.</param>
/// <param name="SizeClass">The entries of the windows that it serves, on a logarithmic scale.</param>
/// <param name="Rows">Its replicates, and one for the data.</param>
/// <param name="Generation">How often it has been renewed.</param>
internal sealed record NullKey(long Test, bool IsTwoSample, bool TestsOutside, int SizeClass, int Rows, long Generation);

/// <summary>A cache of nulls, which may forget any at any time. Thread-safe.</summary>
internal interface INullStore
{
    KeptNull GetOrAdd(NullKey key, Func<KeptNull> simulate);
}
