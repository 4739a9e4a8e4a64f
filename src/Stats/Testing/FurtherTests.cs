namespace GofStream.Stats;

/// <summary>Joins one more exact test to a result, whose p-value it leaves alone unless it has found much more.</summary>
internal static class FurtherTests
{
    /// <summary>The p-value up to which a test says in a note what it saw.</summary>
    public const double NoteLevel = 0.01;

    /// <summary>Each further test adds at most one part in this many to the level.</summary>
    private const double Price = 50;

    public static TestResult Join(TestResult result, MethodResult test, string note) => result with
    {
        PValue = Math.Min(result.PValue, Price * test.PValue),
        Tests = [.. result.Tests, test],
        Notes = test.PValue <= NoteLevel ? [note, .. result.Notes] : result.Notes,
    };
}
