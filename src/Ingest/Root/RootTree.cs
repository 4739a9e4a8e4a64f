using System.Text.RegularExpressions;

namespace GofStream.Ingest;

/// <summary>A TTree or TNtuple as a table. Each column is streamed one basket at a time.</summary>
internal sealed partial class RootTree
{
    private readonly RootStorage storage;
    private readonly List<TableColumn> columns = [];

    // The columns that can give the length of an array, by the place of their leaf in the tree's record.
    private readonly Dictionary<int, TableColumn> counters = [];

    private RootTree(RootStorage storage) => this.storage = storage;

    public static ColumnTable Read(RootObject tree, RootStorage storage)
    {
        var reader = new RootTree(storage);
        foreach (var branch in tree.Children("fBranches").DistinctBy(branch => branch.Position))
        {
            var name = ObjectFile.Tidy(branch.Text("fName") ?? "");
            try
            {
                reader.AddBranch(branch, name);
            }
            catch (InputException refusal)
            {
                reader.columns.Add(TableColumn.Unread(name, refusal.Message));
            }

            ObjectFile.CheckCount(reader.columns.Count);
        }

        var rows = tree.Whole("fEntries");
        return rows >= 0 ? new ColumnTable(rows, reader.columns) : throw Damage.Found($"a tree has {rows} entries");
    }

    private static void ReadVectors(RootBasket basket, NumberType type, ColumnChunk chunk)
    {
        var entries = new RootBuffer(basket.Data);
        for (var entry = 0; entry < basket.Entries; entry++)
        {
            _ = entries.Take(sizeof(int) + sizeof(short)); // the byte count and the version
            var count = entries.Count(type.Size);
            BigEndian.Convert(type, entries.Take((long)count * type.Size).Span, chunk.Add(1, count));
        }

        entries.CheckUsedUp();
    }

    [GeneratedRegex(@"^(?:std::)?(?:vector|ROOT::VecOps::RVec)<([\w ]+?) ?(?:,ROOT::Detail::VecOps::RAdoptAllocator<[\w ]+> ?)?>$")]
    private static partial Regex Vector();

    private void AddBranch(RootObject branch, string name)
    {
        if (branch.ClassName == "TBranch")
        {
            AddLeaves(branch, name);
            return;
        }

        var className = branch.Text("fClassName") ?? branch.ClassName;
        var type = RootTypes.OfName(Vector().Match(className).Groups[1].Value)
            ?? throw new InputException($"it holds objects of the class {Names.Shorten(className)}; branches of classes are not read");
        columns.Add(new TableColumn(name, () => Chunks(branch, (basket, chunk) => ReadVectors(basket, type, chunk))) { IsArray = true });
    }

    private void AddLeaves(RootObject branch, string name)
    {
        RootLeaf[] leaves = [.. branch.Children("fLeaves").Select(leaf => new RootLeaf(leaf))];
        var places = leaves.Select(leaf => leaf.Position).ToHashSet();
        var standsAlone = leaves.All(leaf => leaf.Counter is null || places.Contains(leaf.Counter.Position));
        foreach (var leaf in leaves)
        {
            var fullName = leaves.Length == 1 ? name : ObjectFile.Tidy($"{name}.{leaf.Name}");
            var column = new TableColumn(fullName, () => Read(branch, leaves, leaf))
            {
                IsArray = !leaf.IsText && (leaf.Counter is not null || leaf.Width > 1),
                IsText = leaf.IsText,
            };
            columns.Add(column);

            // A counter must not need counters of other branches itself, or two branches could wait for each other.
            if (column is { IsArray: false, IsText: false } && standsAlone)
            {
                counters[leaf.Position] = column;
            }
        }
    }

    private IEnumerable<ColumnChunk> Read(RootObject branch, RootLeaf[] leaves, RootLeaf wanted)
    {
        using var list = new RootLeafList(leaves, wanted, counters);
        foreach (var chunk in Chunks(branch, list.Read))
        {
            yield return chunk;
        }
    }

    private IEnumerable<ColumnChunk> Chunks(RootObject branch, Action<RootBasket, ColumnChunk> decode)
    {
        var chunk = new ColumnChunk();
        foreach (var basket in RootBasket.Of(branch, storage))
        {
            chunk.Clear();
            decode(basket, chunk);
            yield return chunk;
        }
    }
}
