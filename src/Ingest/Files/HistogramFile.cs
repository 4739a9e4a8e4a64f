namespace GofStream.Ingest;

/// <summary>The histograms of a file of any format, by name, each read only when it is asked for. Thread-safe.</summary>
public sealed class HistogramFile : IDisposable
{
    private const string Events = "it holds events; test those with gofstream test";

    private readonly OrderedDictionary<string, Func<HistogramData>> readers = [];
    private readonly List<IDisposable?> held = [];
    private readonly Lock gate = new();

    /// <exception cref="InputException">The file cannot be listed.</exception>
    public HistogramFile(string name, ReadOptions options)
    {
        // Arrays of one length are histograms here, and not the columns of events.
        var file = new DataFile(name, options with { Progress = null, PreferHistograms = true });
        Name = file.Name;
        held.Add(file);
        try
        {
            file.MakeRereadable();
            if (file.OpenObjects(held) is { } objects)
            {
                AddObjects(objects, file);
            }
            else
            {
                AddContents(FileSurvey.Of(file).Contents);
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Name { get; }

    /// <summary>In the file's order. A file's only histogram may have the empty name.</summary>
    public IReadOnlyList<string> Histograms => readers.Keys;

    /// <summary>What else the file holds, each with the reason why it is no histogram that can be read.</summary>
    public OrderedDictionary<string, string> Others { get; } = [];

    public bool Has(string name) => readers.ContainsKey(name);

    /// <exception cref="InputException">It is damaged, or past a limit.</exception>
    public HistogramData Read(string name)
    {
        lock (gate)
        {
            return readers[name]();
        }
    }

    public void Dispose()
    {
        held.Reverse();
        held.ForEach(resource => resource?.Dispose());
        held.Clear();
    }

    private void AddObjects(ObjectFile objects, DataFile file)
    {
        // Under a folder that was named, names start there, so that run 7's folder can be compared with run 6's.
        var folder = $"{file.Member?.Trim('/')}/";
        var chosen = InputException.At(Name, () => ObjectChoice.Of(objects.Objects, file.Member));
        var request = file.Request(ReadPurpose.Sum, () => null);
        foreach (var item in chosen)
        {
            var name = item.Path.StartsWith(folder, StringComparison.Ordinal) ? item.Path[folder.Length..] : item.Path;
            if (item.Histogram is { } read)
            {
                readers.TryAdd(name, () => read().WithSaturationWarning());
            }
            else if (item.Parts is { } parts)
            {
                readers.TryAdd(name, () => parts(request).First().Decode().Batches[0].Histogram?.Value ?? throw new InputException(Events));
            }
            else
            {
                Others.TryAdd(name, item.WhyNotRead ?? Events);
            }
        }
    }

    private void AddContents(IReadOnlyList<ContentSurvey> contents)
    {
        foreach (var content in contents)
        {
            var name = string.Join('/', new[] { content.Source, content.Name }.OfType<string>());
            if (content.Sum is not null || content.Refusal is not null)
            {
                readers.TryAdd(name, () => content.Refusal is { } refusal ? throw new InputException(refusal) : content.Sum!);
            }
            else
            {
                Others.TryAdd(name, Events);
            }
        }
    }
}
