using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json;
using Confluent.Kafka;
using GofStream.Configuration;
using GofStream.Contracts;
using GofStream.Service.Batches;
using GofStream.Service.Kafka;
using GofStream.Support;

namespace GofStream.Bench.Load;

/// <summary>The state of the service at one moment of the steady phase.</summary>
internal sealed record LoadSample(
    double Seconds, double Windows, double Lag, double Behind, double Megabytes, double HeapMegabytes, double CpuSeconds, double Lost);

/// <summary>One reference histogram for all monitors, a fixed reference that each learns, or a tracked one.</summary>
internal enum LoadReference
{
    Shared,
    Learnt,
    Tracked,
}

/// <summary>One broker, one replica, and the detector that feeds them.</summary>
internal sealed class LoadRun : IDisposable
{
    private const double WindowSeconds = 30;
    private const double SecondsBetweenFaults = 3;
    private const int WindowsToLearn = 20;
    private const int WindowsToResolve = 6;

    /// <summary>Enough to keep all cores busy, and too few to overrun the 5 MB that the broker keeps of a partition.</summary>
    private const int MostWindowsInFlight = 300;

    private readonly EmbeddedBroker broker = new();
    private readonly ScratchFolder folder = new();
    private readonly LoadDetector detector = new();
    private readonly ConcurrentDictionary<string, long> faultSent = [];
    private readonly ConcurrentQueue<double> alertDelays = [];
    private readonly int monitors;
    private BatchSender sender = null!;
    private ServeProcess replica = null!;
    private Thread? listener;
    private int windowsSent;
    private volatile int results;
    private volatile bool stopped;

    private LoadRun(int monitors) => this.monitors = monitors;

    /// <summary>The seconds from sending the last batch of each faulty window to reading its alert.</summary>
    public IReadOnlyList<double> AlertDelays => [.. alertDelays];

    public int Faults { get; private set; }

    /// <summary>Returns once every monitor has learnt what it must.</summary>
    /// <param name="monitors">How many.</param>
    /// <param name="reference">Their kind of reference.</param>
    /// <param name="build">The <c>gofstream.dll</c> to run; null for this build's.</param>
    /// <param name="cancellation">Abandons the run.</param>
    public static async Task<LoadRun> StartAsync(int monitors, LoadReference reference, string? build, CancellationToken cancellation)
    {
        var rule = reference switch
        {
            LoadReference.Shared => "histogram: good.json",
            LoadReference.Learnt => $"learn: {WindowsToLearn}",
            _ => "track: 200",
        };
        var run = new LoadRun(monitors);
        run.folder.Write("good.json", run.detector.Reference());
        var configuration = run.folder.Write("gofstream.yaml", $$"""
            kafka: { bootstrapServers: "{{run.broker.BootstrapServers}}" }
            monitors:
              - name: det
                source: det/*
                sources: {{monitors}}
                window: { batches: {{LoadDetector.BatchesInAWindow}} }
                reference: { {{rule}} }
                noDataAfter: 1h
            """);
        run.sender = await BatchSender.ConnectAsync(
            new KafkaSettings { BootstrapServers = run.broker.BootstrapServers }, cancellation);
        run.replica = await ServeProcess.StartAsync(["serve", "--config", configuration], build: build);
        (run.listener = new(run.Listen) { IsBackground = true }).Start();
        await run.replica.WaitUntilReadyAsync();
        if (reference != LoadReference.Shared)
        {
            await run.AtFullSpeedAsync(WindowsToLearn, cancellation);
        }

        return run;
    }

    /// <summary>
    /// Sends good windows as fast as results come back. Returns the windows a second, leaving out the first fifth.
    /// </summary>
    public async Task<double> AtFullSpeedAsync(int windowsEach, CancellationToken cancellation)
    {
        var total = windowsEach * monitors;
        await SendWindowsAsync(0, total / 5, monitors, cancellation);
        var warmSince = Stopwatch.GetTimestamp();
        var warmResults = results;
        await SendWindowsAsync(total / 5, total, monitors, cancellation);
        await WaitForResultsAsync(inFlight: 0);
        return (results - warmResults) / Stopwatch.GetElapsedTime(warmSince).TotalSeconds;
    }

    /// <summary>
    /// So many monitors get a faulty window whose last batches all come at once, and then good ones until they have recovered.
    /// Returns the seconds from the first of those batches to the last alert, and the monitors that raised none.
    /// </summary>
    public async Task<(double Seconds, int Missed)> StormAsync(int faulty, CancellationToken cancellation)
    {
        const int Last = LoadDetector.BatchesInAWindow - 1;
        for (var place = 0; place < Last; place++)
        {
            for (var monitor = 0; monitor < faulty; monitor++)
            {
                await SendAsync(monitor, place, isFaulty: true, cancellation);
                await Task.Delay(2, cancellation);
            }
        }

        await Task.Delay(TimeSpan.FromSeconds(2), cancellation);
        var started = Stopwatch.GetTimestamp();
        for (var monitor = 0; monitor < faulty; monitor++)
        {
            faultSent[LoadDetector.Source(monitor)] = started;
            await SendAsync(monitor, Last, isFaulty: true, cancellation);
        }

        await WaitForResultsAsync(inFlight: 0);
        await Task.Delay(TimeSpan.FromSeconds(2), cancellation);
        var outcome = (alertDelays.DefaultIfEmpty().Max(), faultSent.Count);
        faultSent.Clear();
        alertDelays.Clear();
        await SendWindowsAsync(0, WindowsToResolve * faulty, faulty, cancellation);
        await WaitForResultsAsync(inFlight: 0);
        return outcome;
    }

    /// <summary>
    /// Each monitor gets a batch every 10 s and so a window every 30 s, evenly staggered. Now and then one is faulty.
    /// </summary>
    public async Task<List<LoadSample>> SteadilyAsync(TimeSpan length, CancellationToken cancellation)
    {
        var slotSeconds = WindowSeconds / monitors;
        var slotsBetweenFaults = Math.Max(1, (int)(SecondsBetweenFaults / slotSeconds));
        var third = monitors / LoadDetector.BatchesInAWindow;
        for (var slot = -2 * third; slot < 0; slot++)
        {
            await SendSlotAsync(slot);
            await Task.Delay(TimeSpan.FromSeconds(Math.Min(slotSeconds, 0.005)), cancellation);
        }

        var clock = Stopwatch.StartNew();
        var sampling = SampleAsync(clock, length, cancellation);
        for (var slot = 0; slot * slotSeconds < length.TotalSeconds; slot++)
        {
            await Task.Delay(TimeSpan.FromSeconds(Math.Max(0, (slot * slotSeconds) - clock.Elapsed.TotalSeconds)), cancellation);
            await SendSlotAsync(slot);
        }

        while (!faultSent.IsEmpty && clock.Elapsed < length + TimeSpan.FromSeconds(20))
        {
            await Task.Delay(100, cancellation);
        }

        return await sampling;

        // In slot n window n ends, and the windows a third and two thirds of a round later get their earlier batches.
        async Task SendSlotAsync(int slot)
        {
            foreach (var (place, window) in new[] { slot + (2 * third), slot + third, slot }.Index().Where(each => each.Item >= 0))
            {
                // The faults move on by one monitor each round, so that none hits a monitor that is still in alarm.
                var isFaulty = (window + (window / monitors)) % slotsBetweenFaults == 0
                    && window / monitors < slotsBetweenFaults;
                if (isFaulty && window == slot)
                {
                    faultSent[LoadDetector.Source(window % monitors)] = Stopwatch.GetTimestamp();
                    Faults++;
                }

                await SendAsync(window % monitors, place, isFaulty, cancellation);
            }
        }
    }

    public void Dispose()
    {
        stopped = true;
        listener?.Join();
        replica?.Dispose();
        sender?.Dispose();
        broker.Dispose();
        folder.Dispose();
    }

    private Task SendAsync(int monitor, int place, bool isFaulty, CancellationToken cancellation)
    {
        windowsSent += place == LoadDetector.BatchesInAWindow - 1 ? 1 : 0;
        return sender.SendAsync(detector.Batch(monitor, place, isFaulty), LoadDetector.Source(monitor), cancellation);
    }

    /// <summary>Good windows with these numbers, to so many monitors in turn.</summary>
    private async Task SendWindowsAsync(int first, int end, int among, CancellationToken cancellation)
    {
        for (var window = first; window < end; window++)
        {
            await WaitForResultsAsync(MostWindowsInFlight);
            for (var place = 0; place < LoadDetector.BatchesInAWindow; place++)
            {
                await SendAsync(window % among, place, isFaulty: false, cancellation);
            }
        }
    }

    private Task WaitForResultsAsync(int inFlight) =>
        Eventually.TrueAsync(() => windowsSent - results <= inFlight, () => $"results stopped.\n{replica.Log}");

    private async Task<List<LoadSample>> SampleAsync(Stopwatch clock, TimeSpan length, CancellationToken cancellation)
    {
        List<LoadSample> samples = [];
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(5));
        while (await timer.WaitForNextTickAsync(cancellation) && clock.Elapsed < length + TimeSpan.FromSeconds(1))
        {
            var now = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds() / 1000.0;
            var metrics = await replica.MetricsAsync();
            samples.Add(new(
                clock.Elapsed.TotalSeconds,
                metrics.Total("gofstream_windows_total"),
                metrics.Total("gofstream_consumer_lag"),
                now - metrics.Where(sample => sample.Key.StartsWith("gofstream_clock_", StringComparison.Ordinal))
                    .Min(sample => sample.Value),
                metrics["process_working_set_bytes"] / 1e6,
                metrics["dotnet_total_memory_bytes"] / 1e6,
                metrics["process_cpu_seconds_total"],
                metrics.Total("gofstream_lost_messages_total") + metrics.Total("gofstream_rejected_messages_total")));
        }

        return samples;
    }

    private void Listen()
    {
        var topics = new TopicNames(new KafkaSettings().TopicPrefix);
        var config = new ConsumerConfig { BootstrapServers = broker.BootstrapServers, GroupId = "load", FetchWaitMaxMs = 20 };
        using var consumer = new ConsumerBuilder<string, byte[]>(config).Build();
        consumer.Assign(
            from topic in new[] { topics.Results, topics.Alerts }
            from partition in Enumerable.Range(0, 4)
            select new TopicPartitionOffset(topic, partition, Offset.Beginning));
        while (!stopped)
        {
            var message = consumer.Consume(TimeSpan.FromMilliseconds(100));
            if (message?.Topic == topics.Results)
            {
                results++;
            }
            else if (message is not null
                && JsonSerializer.Deserialize<Alert>(message.Message.Value, Messages.Json)!.State == AlertState.Firing
                && faultSent.TryRemove(message.Message.Key, out var sent))
            {
                alertDelays.Enqueue(Stopwatch.GetElapsedTime(sent).TotalSeconds);
            }
        }
    }
}
