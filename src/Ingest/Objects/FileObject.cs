namespace GofStream.Ingest;

/// <summary>
/// One named thing in a file: a histogram, a table, or something that is not read. Nothing is decoded until it is asked for.
/// </summary>
/// <param name="Name">With the folders that lead to it; null where the format has one object and no names.</param>
/// <param name="Class">What the format calls its type.</param>
internal sealed record FileObject(string? Name, string Class)
{
    public Func<HistogramData>? Histogram { get; init; }

    public Func<ColumnTable>? Table { get; init; }

    /// <summary>For an object that only shows what it is once it is read, as a sheet does.</summary>
    public Func<PartRequest, IEnumerable<FilePart>>? Parts { get; init; }

    public string? WhyNotRead { get; init; }

    /// <summary>Other names that pick it.</summary>
    public IReadOnlyList<string> Aliases { get; init; } = [];

    /// <summary>The versions that the file keeps of it, where there are several.</summary>
    public IReadOnlyList<int>? Cycles { get; init; }

    /// <summary>Whether it is read only by its exact name, as an earlier cycle or the edges of a histogram are.</summary>
    public bool IsHidden { get; init; }

    /// <summary>Whether the format marks it as the file's main content, to be read where no name is given.</summary>
    public bool IsDefault { get; init; }

    /// <summary>The name without a leading slash, which some formats write and others do not.</summary>
    public string Path => Name?.TrimStart('/') ?? "";
}
