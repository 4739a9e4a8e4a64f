namespace GofStream.Ingest;

/// <summary>Says under which sources the objects of a file reach the monitors.</summary>
/// <param name="fileSource">The source of the file as a whole.</param>
/// <param name="batching">The monitors, and whether the user named that source.</param>
/// <param name="file">The file.</param>
internal sealed class ObjectSources(string fileSource, BatchOptions batching, DataFile file)
{
    private readonly List<string> passedOver = [];

    /// <summary>The preferred one first. An object's own name is the same in every file of a series, and the file's is not.</summary>
    public string[] SourcesOf(FileObject item, bool hasSiblings)
    {
        if (item.Path.Length == 0)
        {
            return [fileSource];
        }

        string[] own = [item.Path, item.Name!];
        var within = $"{batching.Source ?? file.Stem}/{item.Path}";
        if (batching.Source is not null)
        {
            return hasSiblings ? [within, .. own] : [fileSource, within, .. own];
        }

        if (hasSiblings)
        {
            return [.. own, within];
        }

        return file.Member is null ? [fileSource, .. own, within] : [.. own, fileSource, within];
    }

    public IReadOnlyList<Subscription> ReadersOf(FileObject item, bool hasSiblings)
    {
        foreach (var source in SourcesOf(item, hasSiblings))
        {
            if (batching.Subscriptions.Where(subscription => subscription.Matches(source)).ToList() is [_, ..] readers)
            {
                return readers;
            }
        }

        passedOver.Add(item.Path.Length > 0 ? item.Path : fileSource);
        return [];
    }

    /// <summary>The refusal of a file all of whose objects were passed over, or null where none was.</summary>
    public InputException? NoneWasRead() => passedOver.Count == 0
        ? null
        : new InputException(
            $"no monitor reads {Suggestions.List(passedOver)}; pick an object as in file:name, or pass --source. "
            + $"The monitors read {Suggestions.List(batching.Subscriptions.Select(subscription => subscription.Source).Distinct())}");
}
