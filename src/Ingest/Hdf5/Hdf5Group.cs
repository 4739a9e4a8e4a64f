using PureHDF;

namespace GofStream.Ingest;

/// <summary>A group and those of its members that are stored in this file.</summary>
internal sealed class Hdf5Group
{
    public Hdf5Group(IH5Group group, IH5Group root, string path)
    {
        Source = group;
        Root = root;
        Path = path;
        foreach (var child in group.Children())
        {
            ObjectFile.CheckCount(Datasets.Count + Groups.Count + Elsewhere.Count);
            if (child is IH5UnresolvedLink || Hdf5Internals.IsElsewhere(child, root))
            {
                Elsewhere.Add(child.Name);
            }
            else if (child is IH5Dataset dataset)
            {
                Datasets[child.Name] = dataset;
            }
            else if (child is IH5Group inner)
            {
                Groups[child.Name] = inner;
            }
        }
    }

    public IH5Group Source { get; }

    public IH5Group Root { get; }

    /// <summary>From the root, with a slash in front; empty for the root.</summary>
    public string Path { get; }

    public OrderedDictionary<string, IH5Dataset> Datasets { get; } = [];

    public OrderedDictionary<string, IH5Group> Groups { get; } = [];

    /// <summary>The members that are links to other files, or to nothing.</summary>
    public List<string> Elsewhere { get; } = [];

    public string PathOf(string member) => ObjectFile.Tidy($"{Path}/{member}");

    public Hdf5Group Open(string member) => new(Groups[member], Root, PathOf(member));

    public IH5Dataset? Find(string? name) => name is null ? null : Datasets.GetValueOrDefault(name);
}
