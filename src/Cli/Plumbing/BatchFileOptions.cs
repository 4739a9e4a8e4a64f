using System.CommandLine;
using GofStream.Ingest;

namespace GofStream.Cli;

/// <summary>The input files of <c>replay</c> and <c>send</c>. One reader serves both, so both give the same batches.</summary>
internal sealed class BatchFileOptions
{
    private readonly ReadFileOptions reading = new();

    private readonly Argument<string[]> inputs = new("input")
    {
        Description = "Batches (.jsonl), event tables or histograms in any format, in order: names, patterns, or - for standard input",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> source = new("--source")
    {
        Description = "The source of data that name none [default: the file's name, or the monitors' only source]",
        HelpName = "name",
    };

    private readonly Option<string> runColumn =
        new("--run-column") { Description = "The column of events that holds the run", HelpName = "name" };
    private readonly Option<string> timeColumn =
        new("--time-column") { Description = "The column of events that holds the time", HelpName = "name" };
    private readonly ChoiceOption<DateOrder> dateOrder = new("--date-order", "Whether 01/02/2026 has the day or the month first");

    private readonly NumberOption<int> batchSize =
        new(
            "--batch-size",
            $"The most events in one batch [default: {BatchOptions.DefaultBatchSize}]",
            1,
            BatchOptions.LargestBatchSize);

    public void AddTo(Command command)
    {
        command.Arguments.Add(inputs);
        foreach (var option in new Option[] { source, runColumn, timeColumn, batchSize, dateOrder })
        {
            command.Options.Add(option);
        }

        reading.AddTo(command);
    }

    /// <summary>Streams the messages of all the files. A file that is missing is refused before any is read.</summary>
    public IEnumerable<FileMessage> Read(ParseResult parsed, Terminal terminal, IEnumerable<Subscription> subscriptions)
    {
        var options = reading.Read(parsed, terminal) with { DateOrder = parsed.GetValue(dateOrder) };
        var batching = new BatchOptions
        {
            Subscriptions = [.. subscriptions],
            Source = parsed.GetValue(source),
            RunColumn = parsed.GetValue(runColumn),
            TimeColumn = parsed.GetValue(timeColumn),
            BatchSize = parsed.GetValue(batchSize) ?? BatchOptions.DefaultBatchSize,
        };
        var paths = parsed.GetRequiredValue(inputs).SelectMany(FileSeries.Expand).ToList();
        foreach (var path in paths)
        {
            using var file = new DataFile(path, options);
            file.CheckExists();
        }

        return paths.SelectMany(path => FileMessages.Read(path, batching, options));
    }
}
