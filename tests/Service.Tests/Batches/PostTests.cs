using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using Confluent.Kafka;
using GofStream.Service.Kafka;
using GofStream.Service.Tests.Harness;

namespace GofStream.Service.Tests.Batches;

[Trait("Kind", "Process")]
public sealed class PostTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task The_answer_names_the_place_where_the_broker_has_the_batch()
    {
        using var installation = await Installation.CreateAsync(Samples.OneMonitor());
        var batches = installation.Tap(installation.Topics.Batches);
        await using var replica = await installation.StartAsync();

        using var answer = await replica.PostAsync(Samples.Flat());
        var receipt = await answer.Content.ReadFromJsonAsync<JsonElement>(Cancellation);
        await Eventually.TrueAsync(() => batches.Messages.Count > 0, () => "the batch is not on the topic.");

        var stored = Assert.Single(batches.Messages);
        Assert.Equal(HttpStatusCode.Accepted, answer.StatusCode);
        Assert.Equal(
            $$"""{"topic":"{{stored.Topic}}","partition":{{stored.Partition.Value}},"offset":0,"monitors":["flat"]}""",
            receipt.GetRawText());
        Assert.Equal(
            ("det", Samples.Flat()),
            (Encoding.UTF8.GetString(stored.Message.Key!), Encoding.UTF8.GetString(stored.Message.Value!)));
    }

    [Theory]
    [InlineData("", "malformed")]
    [InlineData("{\"source\": \"det\", \"counts\": [[1, 2], [3", "malformed")]
    [InlineData("{\"source\": \"det\", \"counts\": [[1, 2], [3, -4]]}", "bad-counts")]
    [InlineData("{\"source\": \"det\", \"events\": {\"x\": [1]}}", "missing-column")]
    public async Task A_batch_that_no_monitor_can_use_is_refused_with_the_reason(string batch, string reason)
    {
        await using var replica = await LocalReplica.StartAsync(Samples.OneMonitor());

        using var answer = await replica.PostAsync(batch);

        Assert.Equal(HttpStatusCode.BadRequest, answer.StatusCode);
        Assert.Equal(
            reason, (await answer.Content.ReadFromJsonAsync<JsonElement>(Cancellation)).GetProperty("reason").GetString());
        Assert.Equal(1, (await replica.MetricsAsync()).Total($"gofstream_rejected_messages_total{{reason=\"{reason}\"}}"));
    }

    [Fact]
    public async Task With_a_reader_stalled_the_embedded_broker_answers_429_and_drops_nothing()
    {
        await using var replica = await LocalReplica.StartAsync(Samples.OneMonitor());
        var batches = new TopicPartition(replica.Service.Topics.Batches, KeyPartitioner.PartitionOf("det", 4));
        var stalled = new object();
        replica.Get<UnreadLimit>().Read(stalled, batches, 0);
        var batch = Samples.Flat().PadRight(300_000);
        List<HttpResponseMessage> answers = [];

        while (answers.Count < 100 && answers.TrueForAll(answer => answer.IsSuccessStatusCode))
        {
            answers.Add(await replica.PostAsync(batch));
        }

        Assert.Equal(HttpStatusCode.TooManyRequests, answers[^1].StatusCode);
        Assert.NotNull(answers[^1].Headers.RetryAfter);
        replica.Get<UnreadLimit>().Left(stalled, batches);
        await replica.WaitForMetricAsync("gofstream_entries_total", 100 * (answers.Count - 1));
    }

    [Fact]
    public async Task A_batch_larger_than_all_that_the_embedded_broker_keeps_arrives_whole()
    {
        const string Huge = "monitors: [{ name: huge, source: det, window: { batches: 1 }, reference: { learn: 5 } }]";
        await using var replica = await LocalReplica.StartAsync(Huge);
        var random = new Random(1);
        // Random counts of five bytes do not compress: 16 MB as JSON, and 7 MB in the log.
        var counts = Samples.Counts(1200, 1200, (_, _) => random.NextInt64(1L << 30, 1L << 32));

        using var answer = await replica.PostAsync(Samples.Json(new() { Source = "det", Counts = counts }));

        Assert.Equal(HttpStatusCode.Accepted, answer.StatusCode);
        await replica.WaitForMetricAsync("gofstream_entries_total", counts.Sum(row => row.Sum()));
        Assert.Equal(0, (await replica.MetricsAsync()).Total("gofstream_lost_messages_total"));
    }

    [Fact]
    public async Task Input_past_each_limit_is_refused_by_name_under_a_heap_of_512_MB()
    {
        using var folder = new ScratchFolder();
        var capped = new Dictionary<string, string> { ["DOTNET_GCHeapHardLimit"] = "0x20000000" };
        using var replica = await ServeProcess.StartAsync(folder.Write("gofstream.yaml", Samples.OneMonitor()), capped);
        await replica.WaitUntilReadyAsync();
        // A client that tires of waiting for the go-ahead sends its body into a closed connection, and never reads the answer.
        using var patient = new HttpClient(
            new SocketsHttpHandler { Expect100ContinueTimeout = Eventually.Deadline })
        { BaseAddress = replica.Url, Timeout = Eventually.Deadline };
        var tooLong = new byte[(64 << 20) + 1];
        (byte[] Body, bool Chunked, string Limit)[] inputs =
        [
            (tooLong, false, "64 MiB"),
            (Gzip(tooLong, times: 16), true, "64 MiB"),
            (Utf8(Samples.Json(new() { Source = "det", Counts = Samples.Counts(2049, 2048, (_, _) => 1) })), false, "4,194,304"),
            (Utf8($$"""{"source": "det", "more": {{new string('[', 100_000)}}"""), false, "64"),
            (Utf8($$"""{"source": "det", "counts": [[{{1L << 53}}, {{1L << 53}}], [1, 1]]}"""), false, "2^53"),
        ];

        foreach (var (body, chunked, limit) in inputs)
        {
            using var request = new HttpRequestMessage(HttpMethod.Post, "/api/batches") { Content = new ByteArrayContent(body) };
            (request.Headers.ExpectContinue, request.Headers.TransferEncodingChunked) = (true, chunked);
            using var answer = await patient.SendAsync(request, Cancellation);
            var detail = (await answer.Content.ReadFromJsonAsync<JsonElement>(Cancellation)).GetProperty("detail").GetString();
            Assert.Contains(limit, detail, StringComparison.Ordinal);
            Assert.InRange((int)answer.StatusCode, 400, 413);
        }

        using var good = await replica.Http.PostAsync("/api/batches", new StringContent(Samples.Flat()), Cancellation);
        Assert.Equal(HttpStatusCode.Accepted, good.StatusCode);
    }

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static byte[] Gzip(byte[] bytes, int times)
    {
        using var packed = new MemoryStream();
        using (var gzip = new System.IO.Compression.GZipStream(packed, System.IO.Compression.CompressionLevel.Fastest))
        {
            for (var copy = 0; copy < times; copy++)
            {
                gzip.Write(bytes);
            }
        }

        return packed.ToArray();
    }
}
