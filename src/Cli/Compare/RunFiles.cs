using System.Runtime.ExceptionServices;
using GofStream.Contracts;
using GofStream.Ingest;
using GofStream.Monitor;
using GofStream.Stats;

namespace GofStream.Cli.Compare;

/// <summary>A run and its references, open. Only the histograms that are being compared are in memory.</summary>
internal sealed class RunFiles : IDisposable
{
    private readonly CompareRequest request;
    private readonly List<HistogramFile> files = [];
    private readonly List<string> all;
    private readonly List<string> wanted;
    private readonly double level;

    public RunFiles(CompareRequest request)
    {
        this.request = request;
        try
        {
            foreach (var name in request.References.Prepend(request.Run))
            {
                files.Add(new HistogramFile(name, request.Reading));
            }

            all = IsSingle ? [Run.Histograms[0]] : [.. files.SelectMany(file => file.Histograms).Distinct()];
            wanted = all.FindAll(request.Wants);

            // Bonferroni's rule, which holds however the histograms depend on each other.
            level = request.Alpha / CountShared();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    private HistogramFile Run => files[0];

    // Files of one histogram each are compared whatever those are called.
    private bool IsSingle => files.TrueForAll(file => file.Histograms.Count == 1);

    /// <param name="progress">Told the number of all histograms, after each.</param>
    public ComparedRun CompareAll(Action<int> progress)
    {
        var compared = new ComparedHistogram[wanted.Count];
        InParallel(wanted.Count, index =>
        {
            compared[index] = Compare(wanted[index]).Result;
            progress(wanted.Count);
        });
        if (compared.All(histogram => histogram is { Problem: not null, Flagged: false }))
        {
            var reasons = compared.Take(3).Select(histogram => $"{Names.Quote(histogram.Name)}: {histogram.Summary}");
            throw new InputException($"{Run.Name}: no histogram could be tested. {string.Join(" ", reasons)}");
        }

        return new ComparedRun(
            Run.Name,
            [.. files.Skip(1).Select(file => file.Name)],
            request.Alpha,
            request.MinEffect,
            [
                .. compared.OrderByDescending(histogram => histogram.Outcome == Outcome.Drift)
                    .ThenByDescending(histogram => histogram.Flagged)
                    .ThenBy(histogram => histogram.PValue ?? double.PositiveInfinity)
                    .ThenByDescending(histogram => histogram.EffectSize),
            ],
            [.. Run.Others.Where(other => request.Wants(other.Key)).Select(other => new OtherObject(other.Key, other.Value))],
            all.Count - wanted.Count);
    }

    /// <summary>
    /// The maps of a histogram that was tested. They are worked out again, since those of a whole run would fill the memory.
    /// </summary>
    public HistogramMaps Draw(string name) => Compare(name).Draw!();

    public void Dispose() => files.ForEach(file => file.Dispose());

    private int CountShared()
    {
        foreach (var pattern in request.Only.Where(pattern => !all.Exists(name => CompareRequest.Matches(pattern, name))))
        {
            throw new InputException($"--only {Names.Quote(pattern)} matches no histogram; {Suggestions.Hint(pattern, all)}");
        }

        if (files.Find(file => file.Histograms.Count == 0) is { } empty)
        {
            var why =
                empty.Others.Take(1).Select(other => $" ({(other.Key.Length > 0 ? $"{Names.Quote(other.Key)}: " : "")}{other.Value})");
            throw new InputException($"{empty.Name}: it holds no histograms{string.Concat(why)}");
        }

        var shared = wanted.Count(name => IsSingle || (Run.Has(name) && files.Skip(1).Any(file => file.Has(name))));
        return shared > 0 ? shared : throw new InputException(wanted.Count == 0
            ? "--skip leaves no histogram to compare"
            : $"{Run.Name} and its references share no histogram's name: it has {Suggestions.List(Run.Histograms)}, "
                + $"and {files[1].Name} has {Suggestions.List(files[1].Histograms)}; if only a folder differs, name it as in file:folder");
    }

    private HistogramComparison Compare(string name)
    {
        var options = new TestOptions { Seed = request.Seed, Threads = 1, Cancellation = request.Reading.Cancellation };
        Source SourceIn(HistogramFile file) =>
            new(file.Name, IsSingle || file.Has(name) ? () => file.Read(IsSingle ? file.Histograms[0] : name) : null);
        return new(name, SourceIn(Run), [.. files.Skip(1).Select(SourceIn)], new RunComparison(level, request.MinEffect, options));
    }

    private void InParallel(int count, Action<int> work)
    {
        try
        {
            Parallel.For(
                0, count, new() { MaxDegreeOfParallelism = request.Threads, CancellationToken = request.Reading.Cancellation }, work);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
