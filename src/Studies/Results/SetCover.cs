namespace GofStream.Studies;

/// <summary>Finds every smallest set of names that has a member in each of some groups.</summary>
internal static class SetCover
{
    /// <summary>No group may be empty.</summary>
    public static IReadOnlyList<IReadOnlyList<string>> Smallest(string[][] groups)
    {
        for (var size = 0; ; size++)
        {
            string[][] covers = [.. Covers(groups, size)];
            if (covers.Length > 0)
            {
                return [.. covers
                    .Select(cover => cover.Order(StringComparer.OrdinalIgnoreCase).ToArray())
                    .OrderBy(cover => string.Join(' ', cover), StringComparer.OrdinalIgnoreCase)];
            }
        }
    }

    /// <summary>
    /// Branches on the smallest group. A later branch leaves out the names tried before it, so no cover comes twice.
    /// </summary>
    private static IEnumerable<string[]> Covers(string[][] groups, int size)
    {
        if (groups.Length == 0 || size == 0)
        {
            return groups.Length == 0 ? [[]] : [];
        }

        var choices = groups.MinBy(group => group.Length)!;
        return choices.SelectMany((name, tried) =>
        {
            var open = groups.Where(group => !group.Contains(name)).Select(group => group.Except(choices[..tried]).ToArray());
            return Covers([.. open], size - 1).Select(rest => (string[])[name, .. rest]);
        });
    }
}
