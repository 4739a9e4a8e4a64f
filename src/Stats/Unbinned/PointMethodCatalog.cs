namespace GofStream.Stats.Unbinned;

/// <summary>Methods that share their work.</summary>
/// <param name="Names">The methods, in the order of their values.</param>
/// <param name="Create">Builds what computes them.</param>
/// <param name="Obstacle">Why they cannot apply to a subject, or null where they can.</param>
internal sealed record MethodGroup<TSubject, TCreate>(string[] Names, TCreate Create, Func<TSubject, string?>? Obstacle = null);

/// <summary>The methods that a test runs.</summary>
/// <param name="Groups">The groups that have a method in use.</param>
/// <param name="Names">The methods in use, the user's own last.</param>
/// <param name="Positions">Where each method's value lies among all the values of the groups.</param>
internal sealed record MethodChoice<TCreate>((int Count, TCreate Create)[] Groups, string[] Names, int[] Positions)
{
    public int ValueCount { get; } = Groups.Sum(group => group.Count);

    /// <summary>The same choice, with these of its methods first and in this order.</summary>
    public MethodChoice<TCreate> StartingWith(IEnumerable<string> first)
    {
        string[] names = [.. first.Intersect(Names).Union(Names)];
        return this with { Names = names, Positions = [.. names.Select(name => Positions[Array.IndexOf(Names, name)])] };
    }
}

/// <summary>The built-in methods of one problem, and the rules for choosing among them.</summary>
internal sealed class PointMethodCatalog<TSubject, TCreate>(params MethodGroup<TSubject, TCreate>[] groups)
{
    /// <summary>
    /// The methods that came after the first release. So that programs keep working, these are listed last, and give way to a
    /// user's statistic of the same name.
    /// </summary>
    public IReadOnlyList<string> Newer { get; init; } = [];

    public IReadOnlyList<string> Names => field ??= [.. groups.SelectMany(group => group.Names).Except(Newer), .. Newer];

    /// <summary>Leaves out the methods that cannot apply, with a note on each; refuses only where none is left.</summary>
    public MethodChoice<TCreate> Choose(
        IReadOnlyList<string> asked, TSubject subject, IReadOnlyList<MethodGroup<TSubject, TCreate>> own, List<string> notes)
    {
        HashSet<string> ownNames = [];
        foreach (var name in own.SelectMany(group => group.Names))
        {
            var isBuiltIn = Names.Except(Newer).Contains(name, StringComparer.OrdinalIgnoreCase);
            if (string.IsNullOrWhiteSpace(name) || isBuiltIn || !ownNames.Add(name))
            {
                throw new RefusalException($"the name '{name}' is empty or taken; give each of your statistics its own");
            }
        }

        HashSet<string> wanted = [.. asked.SelectMany(Resolve).Except(ownNames, StringComparer.OrdinalIgnoreCase)];
        var used = new List<(int Count, TCreate)>();
        var names = new List<string>();
        var positions = new List<int>();
        var blocked = new List<(string Name, string Reason)>();
        foreach (var group in groups.Where(group => group.Names.Any(wanted.Contains)).Concat(own))
        {
            string[] chosen = own.Contains(group) ? group.Names : [.. group.Names.Where(wanted.Contains)];
            if (group.Obstacle?.Invoke(subject) is { } reason)
            {
                blocked.AddRange(chosen.Select(name => (name, reason)));
                continue;
            }

            var first = used.Sum(earlier => earlier.Count);
            names.AddRange(chosen);
            positions.AddRange(chosen.Select(name => first + Array.IndexOf(group.Names, name)));
            used.Add((group.Names.Length, group.Create));
        }

        string[] reasons = [.. blocked
            .GroupBy(method => method.Reason, method => method.Name)
            .Select(alike => $"{string.Join(", ", alike)} cannot apply: {alike.Key}")];
        notes.AddRange(reasons);
        return names.Count > 0
            ? new MethodChoice<TCreate>([.. used], [.. names], [.. positions]).StartingWith(Names.Where(wanted.Contains))
            : throw new RefusalException(string.Join("; ", reasons.Append("choose at least one method that applies")));
    }

    private IEnumerable<string> Resolve(string name) =>
        name.Equals("all", StringComparison.OrdinalIgnoreCase) ? Names
        : Names.FirstOrDefault(known => known.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } known ? [known]
        : throw new RefusalException(
            $"'{name}' is not a method of this test on points; choose from {string.Join(", ", Names)} or all");
}
