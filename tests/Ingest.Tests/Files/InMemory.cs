using System.Text;
using GofStream.Stats;

namespace GofStream.Ingest.Tests;

/// <summary>A file that is read from standard input, and the warnings that reading it gave.</summary>
internal sealed class InMemory(byte[] bytes, ReadOptions? options = null)
{
    public InMemory(string text, ReadOptions? options = null)
        : this(Encoding.UTF8.GetBytes(text), options)
    {
    }

    public List<string> Warnings { get; } = [];

    public ReadOptions Options => (options ?? new()) with { OpenInput = () => new MemoryStream(bytes), Warn = Warnings.Add };

    public Histogram Histogram(Grid? grid = null, string name = "-") =>
        DataFiles.ReadHistogram(name, new Binning { Grid = grid }, Options);

    public double[] Points(params string[] columns) => DataFiles.ReadPoints("-", columns, Options);

    public List<FileMessage> Messages(BatchOptions? batching = null, string name = "-") =>
        [.. FileMessages.Read(name, batching ?? new(), Options)];

    public string Refusal(Func<InMemory, object> read) => Assert.Throws<InputException>(() => read(this)).Message;
}
