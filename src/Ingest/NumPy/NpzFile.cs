using System.IO.Compression;
using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>An archive of NumPy arrays: counts with their edges, the columns of events, or several histograms.</summary>
internal sealed class NpzFile(IReadOnlyList<NpzFile.Member> members)
{
    private const string Format = "NumPy archive";
    private const int MostArrays = 1024;

    // arr_1 and arr_2 are what savez(file, *histogram2d(x, y)) calls them.
    private static readonly string[] XEdges = ["xedges", "edgesx", "xbins", "edges", "binedges", "bins", "x", "arr1"];
    private static readonly string[] YEdges = ["yedges", "edgesy", "ybins", "y", "arr2"];

    public static IEnumerable<FilePart> Read(Stream stream, PartRequest request)
    {
        using var owned = stream;
        var members = Open(stream);
        try
        {
            foreach (var part in new NpzFile(members).Parts(request))
            {
                yield return part;
            }
        }
        finally
        {
            members.ForEach(member => member.Stream.Dispose());
        }
    }

    /// <summary>The names, folded, under which the edges of an array of counts may be stored beside it.</summary>
    public static IEnumerable<string> EdgeNames(string counts, int axis) =>
        (axis == 0 ? XEdges : YEdges).SelectMany(name => new[] { Suggestions.Fold(counts) + name, name });

    private static List<Member> Open(Stream stream)
    {
        try
        {
            var entries = new ZipArchive(stream).Entries.Where(entry => entry.FullName.EndsWith(".npy", StringComparison.Ordinal))
                .ToList();
            return entries.Count switch
            {
                0 => throw new InputException("this is a zip archive without .npy arrays; unpack it"),
                > MostArrays => throw new InputException($"it has more than the limit of {MostArrays:N0} arrays", Reasons.Limit),
                _ => entries.ConvertAll(entry => new Member(Names.Check(entry.FullName[..^4], "the array"), entry.Open())),
            };
        }
        catch (Exception damage)
            when (damage is InvalidDataException or IOException or ArgumentException or NotSupportedException)
        {
            throw Gzip.Damaged(damage);
        }
    }

    private IEnumerable<FilePart> Parts(PartRequest request)
    {
        var chosen = request.Member is null ? members : [.. members.Where(member => member.Name == request.Member)];
        if (chosen is [var only] && (only.Header.IsStructured || request.WantsEvents))
        {
            return EventBatcher.Cut(NpyEvents.OfArray(only.Header, only.Stream, $"{Format} of events"), request)
                .Select(part => Named(part, only.Name));
        }

        var arrays = members.Where(member => member.Header is { IsStructured: false, Shape.Length: 1 or 2 }).ToList();
        if (request is { Member: null, Options: { Layout: not Layout.Matrix, PreferHistograms: false } } && arrays.Count > 1
            && arrays.TrueForAll(array => array.Header.Shape is [var length] && length == arrays[0].Header.Shape[0]))
        {
            return EventBatcher.Cut(
                NpyEvents.OfColumns([.. arrays.Select(array => (array.Name, array.Header, array.Stream))], $"{Format} of events"),
                request);
        }

        var edges = arrays.SelectMany(array => new[] { EdgesOf(array, 0), EdgesOf(array, 1) }).ToHashSet();
        DecodedBatch[] histograms =
        [
            .. arrays.Where(array => !edges.Contains(array) && array.Header.Fields[0].Type is not null)
                .Select(
                    array => new DecodedBatch { Name = array.Name, Histogram = DecodedBatch.Later(() => ReadHistogram(array)) }),
        ];
        return histograms.Length > 0
            ? [new FilePart(0, () => new DecodedMessage(Format, histograms))]
            : throw new InputException(
                $"none of its arrays ({Suggestions.List(members.Select(member => member.Name))}) is a 1D or 2D array of numbers");
    }

    private static FilePart Named(FilePart part, string name)
    {
        var message = part.Decode();
        return part with { Decode = () => message with { Batches = [message.Batches[0] with { Name = name }] } };
    }

    private HistogramData ReadHistogram(Member counts)
    {
        Limits.CheckShape(counts.Header.Shape);
        var histogram = NpyFile.ReadHistogram(counts.Header, counts.Stream, EdgesOf(counts, 0)?.Axis, EdgesOf(counts, 1)?.Axis);
        return histogram with { IsModel = counts.Name == "probabilities" };
    }

    private Member? EdgesOf(Member counts, int axis) => axis >= counts.Header.Shape.Length
        ? null
        : EdgeNames(counts.Name, axis)
            .SelectMany(name => members.Where(member => member.Folded == name))
            .FirstOrDefault(
                member => !member.Header.IsStructured && member.Header.Shape.SequenceEqual([counts.Header.Shape[axis] + 1]));

    internal sealed class Member(string name, Stream stream)
    {
        public string Name => name;

        public string Folded { get; } = Suggestions.Fold(name);

        public Stream Stream => stream;

        public NpyHeader Header => field ??= InputException.At(Names.Quote(name), () => NpyHeader.Read(stream));

        public Axis Axis => field ??= Axes.FromEdges(Header.ReadValues(stream), Names.Quote(name));
    }
}
