namespace GofStream.Ingest;

/// <summary>Lists a ROOT file: its directories, and the histograms inside its canvases and lists.</summary>
internal sealed class RootFile
{
    // The classes that hold other objects, each with the member that lists them; null where it is a list itself.
    private static readonly Dictionary<string, string?> Holders = new()
    {
        ["TCanvas"] = "fPrimitives",
        ["TPad"] = "fPrimitives",
        ["THStack"] = "fHists",
        ["TFolder"] = "fFolders",
        ["TList"] = null,
        ["THashList"] = null,
        ["TObjArray"] = null,
    };

    private readonly List<FileObject> objects = [];
    private readonly HashSet<long> directories = [];
    private readonly Dictionary<string, string> knownClasses = [];
    private readonly RootStorage storage;
    private readonly RootStreamers streamers;
    private readonly PartRequest request;
    private (RootKey Key, RootRecord Record)? latest;
    private long visited;

    private RootFile(Stream file, PartRequest request)
    {
        this.request = request;
        storage = new RootStorage(file);
        streamers = RootStreamers.Read(storage.ReadStreamers());
    }

    public static bool Starts(ReadOnlySpan<byte> head) => head.StartsWith("root\0"u8);

    public static ObjectFile Open(Stream file, PartRequest request)
    {
        var root = new RootFile(file, request);
        root.AddDirectory(root.storage.TopDirectory, "", depth: 0);
        return new ObjectFile($"ROOT {root.storage.Release}", root.objects);
    }

    private static string WhyNotRead(string className) => className switch
    {
        "TH3" or "THnBase" => "it has more than two axes; save a projection on one or two",
        "TH2Poly" => "its bins are polygons, not a grid; save a TH2",
        "ROOT::RNTuple" or "ROOT::Experimental::RNTuple" => "an RNTuple is not read; write a TTree or Parquet",
        "TGraph" => "a graph has points, not bins with entries; save the histogram or TEfficiency that it was made from",
        _ => "it is no histogram or tree",
    };

    private static bool IsKnown(string className) =>
        RootHistogram.Reads(className) || Holders.ContainsKey(className)
        || className is "TTree" or "TNtuple" or "TNtupleD" or "TH3" or "THnBase" or "TH2Poly" or "TGraph";

    /// <summary>The class, or the nearest of its bases that means something here.</summary>
    private string KnownClassOf(string className)
    {
        if (!knownClasses.TryGetValue(className, out var known))
        {
            known = streamers.Lineage(className).Find(IsKnown) ?? className;
            knownClasses[className] = known;
        }

        return known;
    }

    private void AddDirectory(long position, string prefix, int depth)
    {
        if (!directories.Add(position) || depth > Limits.Depth)
        {
            throw Damage.Found("a directory contains itself");
        }

        foreach (var versions in storage.KeysOf(position).GroupBy(key => key.Name))
        {
            request.Options.Cancellation.ThrowIfCancellationRequested();
            var name = ObjectFile.Tidy(prefix + versions.Key);
            var keys = versions.OrderByDescending(key => key.Cycle).ToList();
            ObjectFile.CheckCount(visited += keys.Count);
            if (keys[0].ClassName is "TDirectory" or "TDirectoryFile")
            {
                AddDirectory(keys[0].Position + keys[0].KeyLength, name + "/", depth + 1);
                continue;
            }

            AddKey(keys[0], new FileObject(name, Names.Shorten(keys[0].ClassName))
            {
                Aliases = [$"{name};{keys[0].Cycle}"],
                Cycles = keys.Count > 1 ? [.. keys.Select(key => key.Cycle).Order()] : null,
            });
            foreach (var key in keys.Skip(1))
            {
                AddKey(key, new FileObject($"{name};{key.Cycle}", Names.Shorten(key.ClassName)) { IsHidden = true });
            }
        }
    }

    private void AddKey(RootKey key, FileObject entry)
    {
        if (!Holders.ContainsKey(KnownClassOf(key.ClassName)))
        {
            objects.Add(WithContent(entry, key.ClassName, () => RecordOf(key).Top));
            return;
        }

        var before = objects.Count;
        try
        {
            AddHeld(key, RecordOf(key).Top, entry, []);
            if (objects.Count == before)
            {
                objects.Add(entry with { WhyNotRead = "it holds no histograms" });
            }
        }
        catch (InputException refusal) when (visited <= Limits.Objects)
        {
            objects.Add(entry with { WhyNotRead = refusal.Message });
        }
    }

    private void AddHeld(RootKey key, RootObject holder, FileObject entry, int[] holders)
    {
        if (holders.Contains(holder.Position) || holders.Length > Limits.Depth)
        {
            return;
        }

        var uses = new Dictionary<string, int>();
        var items = Holders[KnownClassOf(holder.ClassName)] is { } member ? holder.Children(member) : holder.Items.OfType<RootObject>();
        foreach (var item in items)
        {
            ObjectFile.CheckCount(++visited);
            var known = KnownClassOf(item.ClassName);
            if (!IsKnown(known))
            {
                continue; // a frame, a legend or the like
            }

            var name = item.Text("fName") is { Length: > 0 } given ? given : item.ClassName;
            uses[name] = uses.GetValueOrDefault(name) + 1;
            var path = ObjectFile.Tidy($"{entry.Name}/{name}{(uses[name] > 1 ? $"#{uses[name]}" : "")}");
            var inner = new FileObject(path, Names.Shorten(item.ClassName)) { IsHidden = entry.IsHidden };
            if (Holders.ContainsKey(known))
            {
                AddHeld(key, item, inner, [.. holders, holder.Position]);
            }
            else
            {
                objects.Add(WithContent(inner, item.ClassName, Locator(key, item.ClassName, item.Position)));
            }
        }
    }

    // Keeps the object's place and not its record, so that a file of many canvases is never in memory at once.
    private Func<RootObject> Locator(RootKey key, string className, int position) => () => new(RecordOf(key), className, position);

    private FileObject WithContent(FileObject entry, string className, Func<RootObject> read)
    {
        var known = KnownClassOf(className);
        if (RootHistogram.Reads(known))
        {
            return entry with { Histogram = () => RootHistogram.Read(WithoutBuffer(read()), known) };
        }

        return known is "TTree" or "TNtuple" or "TNtupleD"
            ? entry with { Table = () => RootTree.Read(read(), storage) }
            : entry with { WhyNotRead = WhyNotRead(known) };
    }

    // A histogram that chooses its own range collects its first entries in fBuffer, whose first value counts those not yet binned.
    private static RootObject WithoutBuffer(RootObject histogram) =>
        histogram.Has("fBuffer") && histogram.Array("fBuffer").ToArray() is [> 0, ..]
            ? throw new InputException("its entries are still in its buffer; call BufferEmpty before writing it")
            : histogram;

    private RootRecord RecordOf(RootKey key)
    {
        if (latest?.Key != key)
        {
            var record = storage.Read(key.Position, key.Length, streamers);
            latest = record.Key.ClassName == key.ClassName ? (key, record) : throw Damage.Found("a key leads to another object");
        }

        return latest!.Value.Record;
    }
}
