using GofStream.Ingest;

namespace GofStream.Cli.Testing;

/// <summary>Which columns of events are tested.</summary>
internal static class ColumnChoice
{
    /// <summary>
    /// Those that the user named; or else x and y, or all of them where there are few enough to leave no doubt.
    /// </summary>
    public static IReadOnlyList<string> For(EventChoice choice, DataFile file, IReadOnlyList<string> available, int most)
    {
        bool Has(string name) => available.Contains(name, StringComparer.OrdinalIgnoreCase);
        return choice.Columns.Count > 0 ? choice.Columns
            : choice.Pixels is not null ? ["x", "y"]
            : available.Count > 0 && available.Count <= most ? available
            : Has("x") && Has("y") ? ["x", "y"]
            : throw new InputException(
                $"{file.Name}: say which columns to test, as in --columns {string.Join(',', available.Take(2))}; "
                + $"it has {Suggestions.List(available)}");
    }
}
