namespace GofStream.Ingest;

/// <summary>
/// A file of any format, named as <c>path</c>, <c>path:name</c> or <c>-</c>. Every refusal and warning starts with that name.
/// </summary>
public sealed class DataFile : IDisposable
{
    /// <summary>What messages call the file <c>-</c>.</summary>
    public const string StandardInput = "standard input";

    private const int PieceOfEvents = 4096;
    private const int RowsOfEvents = 200;
    private const int ColumnsOfEvents = 5;

    private readonly ReadOptions options;
    private readonly string path;
    private string? copy;

    /// <summary>Nothing is opened until it is read.</summary>
    public DataFile(string name, ReadOptions? options = null)
    {
        this.options = options ?? new ReadOptions();
        Name = name == "-" ? StandardInput : name;

        // A file whose own name has a colon wins, and a histogram's name may have colons too.
        var colon = File.Exists(name)
            ? -1
            : Enumerable.Range(0, name.Length)
                .LastOrDefault(i => name[i] == ':' && (name[..i] == "-" || File.Exists(name[..i])), -1);
        (path, Member) = colon < 0 ? (name, null) : (name[..colon], name[(colon + 1)..]);
    }

    /// <summary>What messages call the file.</summary>
    public string Name { get; }

    /// <summary>The file's name without folder and extensions.</summary>
    public string Stem => path == "-"
        ? "stdin"
        : Path.GetFileNameWithoutExtension(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path);

    /// <summary>Whether the last pass found gzip.</summary>
    public bool IsCompressed { get; private set; }

    /// <summary>What the rows were read as, where that was a guess.</summary>
    public string? Reading { get; internal set; }

    /// <summary>The exposure of the batches that were last read, where each of them gave one.</summary>
    public double? Exposure { get; internal set; }

    /// <summary>Whether it can be named again later, as a pipe cannot.</summary>
    public bool IsOnDisk =>
        path != "-" && new FileInfo(path) is { Exists: true, Length: > 0 } && !path.StartsWith("/dev/", StringComparison.Ordinal);

    /// <summary>The name after the colon.</summary>
    public string? Member { get; }

    /// <summary>Refuses a file that is not there, without opening one that is: a named pipe can be opened only once.</summary>
    public void CheckExists()
    {
        if (path != "-" && !File.Exists(path))
        {
            InputException.At(Name, OpenStream).Dispose();
        }
    }

    /// <summary>Copies a pipe to a temporary file, so that it can be read more than once.</summary>
    public void MakeRereadable()
    {
        using var source = InputException.At(Name, OpenStream);
        if (!source.CanSeek || path == "-")
        {
            copy = Path.GetTempFileName();
            using var target = File.OpenWrite(copy);
            source.CopyToAsync(target, options.Cancellation).WaitAsync(options.Cancellation).GetAwaiter().GetResult();
        }
    }

    public void Dispose()
    {
        if (copy is not null)
        {
            File.Delete(copy);
        }
    }

    /// <summary>Gives a warning that starts with the file's name.</summary>
    public void Warn(string message) => options.Warn?.Invoke($"{Name}: {message}");

    /// <summary>Says that bare rows were taken for a histogram, with a warning where they are long and narrow, as events are.</summary>
    internal void GuessHistogram(Stats.Grid grid)
    {
        if (Reading is not null || options.Layout is not null)
        {
            return;
        }

        Reading = $"a histogram of {grid.Nx:N0}{(grid.Y is null ? "" : $" × {grid.Ny:N0}")} bins";
        if (grid.Nx >= RowsOfEvents && grid.Ny <= ColumnsOfEvents)
        {
            Warn($"it was read as {Reading}; if each row is an event, pass --layout events");
        }
    }

    internal string PlaceOf(FilePart part, bool isFirst) => part.Line > (isFirst ? 1 : 0) ? $"{Name}:{part.Line}" : Name;

    /// <summary>Whether a batch is the one that <c>path:name</c> asks for.</summary>
    internal bool Selects(DecodedBatch batch) =>
        Member is null || batch.Object is not null || batch.Sources(null, hasSiblings: false).Contains(Member) || batch.Name == Member;

    internal InputException NoSuchMember(IReadOnlyCollection<string> names) => new(names.Count == 0
        ? $"{Name}: nothing in the file has a name; leave out ':{Member}'"
        : $"{Name}: nothing in the file is called {Names.Quote(Member!)}; it holds {Suggestions.List(names)}");

    internal PartRequest Request(ReadPurpose purpose, Func<IEnumerable<string>?> columns, bool isQuiet = false) =>
        new(options with { Warn = isQuiet ? null : Warn }, new BatchOptions { BatchSize = PieceOfEvents }, columns, Member)
        {
            Purpose = purpose,
            Path = path,
            Guessed = reading => Reading = reading,
        };

    /// <summary>Lists a file of named objects; null for any other.</summary>
    /// <param name="held">Takes what must stay open as long as the objects are read.</param>
    internal ObjectFile? OpenObjects(List<IDisposable?> held) => InputException.At(Name, () =>
    {
        using var file = InputStream.Open(OpenStream());
        if (FileFormats.ObjectFormatOf(file) is not { } format)
        {
            return null;
        }

        var stream = file.IsCompressed ? SeekableCopy.Of(file, options.Cancellation) : OpenStream();
        held.Add(stream);
        var objects = format.Open(stream, Request(ReadPurpose.Survey, () => null));
        held.Add(objects.Resources);
        return objects;
    });

    /// <summary>One pass over the file.</summary>
    internal IEnumerable<FilePart> Parts(PartRequest request)
    {
        using var file = InputException.At(Name, () => InputStream.Open(OpenStream()));
        IsCompressed = file.IsCompressed;
        Stream? Reopen() => file is { IsCompressed: false, Progress: not null } && (copy ?? path) != "-" ? OpenStream() : null;
        using var parts = InputException.At(Name, () => FileFormats.Read(file, request, Reopen).GetEnumerator());
        try
        {
            while (InputException.At(Name, parts.MoveNext))
            {
                options.Cancellation.ThrowIfCancellationRequested();
                yield return parts.Current;
                options.Progress?.Invoke(Name, (parts.Current.Progress ?? file.Progress) is { } share ? Math.Min(share, 0.999) : null);
            }
        }
        finally
        {
            options.Progress?.Invoke(Name, 1);
        }
    }

    /// <summary>
    /// One pass over the selected batches, each with its place. Among several messages a bad one is reported and passed over;
    /// so is one that <paramref name="take"/> refuses. Where none can be used, the first refusal is the file's.
    /// </summary>
    internal void ForEachBatch(
        Func<IEnumerable<string>?> columns,
        Func<DecodedMessage, DecodedBatch?, bool> take,
        bool isQuiet = false,
        ReadPurpose purpose = ReadPurpose.Sum)
    {
        var names = new HashSet<string>();
        var report = new List<InputException>();
        var seen = 0L;
        var used = 0L;
        var refused = 0L;
        foreach (var part in Parts(Request(purpose, columns, isQuiet)))
        {
            try
            {
                var message = part.Decode();
                names.UnionWith(message.BatchNames.Take(Limits.Members - names.Count));
                foreach (var batch in message.Batches.Count == 0 ? [null] : message.Batches.Where(Selects).Cast<DecodedBatch?>())
                {
                    var goesOn = take(message, batch);
                    used++;
                    if (!goesOn)
                    {
                        return;
                    }
                }
            }
            catch (InputException refusal)
            {
                refused++;
                report.AddRange(report.Count < RowReport.MostListed ? [refusal.At(PlaceOf(part, isFirst: seen == 0))] : []);
            }

            seen++;
        }

        if (used == 0)
        {
            throw report.FirstOrDefault()
                ?? (Member is null ? new InputException($"{Name}: it holds no data") : NoSuchMember(names));
        }

        if (!isQuiet && refused > 0)
        {
            report.ForEach(refusal => options.Warn?.Invoke(refusal.Message));
            Warn($"{refused:N0} of {seen:N0} messages could not be used");
        }
    }

    private Stream OpenStream() =>
        copy is null && path == "-"
            ? options.OpenInput?.Invoke() ?? throw new InputException("cannot be read here; name a file")
            : InputStream.OpenStream(copy ?? path);
}
