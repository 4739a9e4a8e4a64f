using System.ComponentModel;
using GofStream.Ingest;
using GofStream.Service.Health;
using GofStream.Service.Kafka;
using GofStream.Service.Metrics;
using GofStream.Service.Security;
using GofStream.Service.Topics;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.HttpResults;

namespace GofStream.Service.Batches;

[Description("The broker has the message.")]
internal sealed record BatchReceipt(
    string Topic,
    int Partition,
    long Offset,
    [property: Description("The monitors that read it; none where no monitor has its source.")] IReadOnlyList<string> Monitors);

/// <summary><c>POST /api/batches</c>: one message, in any format that the batch topic takes.</summary>
internal sealed class BatchEndpoint(
    MessageBinner binner,
    RequestWriter writer,
    TopicNames names,
    BrokerProbe probe,
    Readiness readiness,
    ServiceMetrics metrics,
    Secrets secrets,
    TimeProvider time)
{
    /// <summary>The bodies of all requests in progress. One of the largest size always fits when it comes alone.</summary>
    private const long MaxHeldBytes = Limits.MessageBytes * 3L / 2;
    private const int FirstBufferBytes = 64 << 10;

    private long heldBytes;

    public async Task<IResult> PostAsync(HttpContext context, string? source)
    {
        if (context.Request.ContentLength > Limits.MessageBytes)
        {
            return TooLarge();
        }

        // A replica that is only starting gets the time that a write gets.
        if (probe.Latest is not null && readiness.BrokerProblem is { } problem)
        {
            return TryLater(context, StatusCodes.Status503ServiceUnavailable, problem);
        }

        var body = new HeldBody(this);
        try
        {
            context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = Limits.MessageBytes;
            return await body.ReadAsync(context) is { } message ? await StoreAsync(context, message, source) : Busy(context);
        }
        catch (BadHttpRequestException refusal) when (refusal.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            return TooLarge();
        }
        catch (BrokerUnavailableException failure)
        {
            return TryLater(context, StatusCodes.Status503ServiceUnavailable, failure.Message);
        }
        finally
        {
            body.Release();
        }
    }

    private async Task<IResult> StoreAsync(HttpContext context, byte[] message, string? source)
    {
        // Decoding twice is the price of telling the caller what is wrong, and of keeping one source in one partition.
        var ingested = binner.Bin(message, source, time.GetUtcNow(), names.Batches);
        if (ingested is { Batches.Count: 0, Rejections: [var first, ..] })
        {
            return Refuse(first.Reason, string.Join('\n', ingested.Rejections.Select(rejection => rejection.Message).Distinct()));
        }

        var key = source ?? (ingested.Batches is [var batch, ..] ? batch.Source : ingested.UnreadSource) ?? "";
        if (writer.IsBusy(names.Batches, key))
        {
            return Busy(context);
        }

        var place = await writer.WriteAsync(names.Batches, key, message, context.RequestAborted);
        var monitors = ingested.Batches.Select(each => each.Monitor).ToList();
        return TypedResults.Accepted((string?)null, new BatchReceipt(place.Topic, place.Partition, place.Offset, monitors));
    }

    private ProblemHttpResult TooLarge() =>
        Refuse(Reasons.Limit, $"The message is larger than the limit of {Limits.MessageBytes >> 20} MiB; split it up.");

    private ProblemHttpResult Refuse(string reason, string message)
    {
        metrics.Rejected.WithLabels(reason).Inc();
        var status = reason == Reasons.Limit ? StatusCodes.Status413PayloadTooLarge : StatusCodes.Status400BadRequest;
        return TypedResults.Problem(
            message, statusCode: status, extensions: new Dictionary<string, object?> { ["reason"] = reason });
    }

    private ProblemHttpResult Busy(HttpContext context) =>
        TryLater(
            context,
            StatusCodes.Status429TooManyRequests,
            "The service has more waiting than it may hold. Send the message again.");

    private ProblemHttpResult TryLater(HttpContext context, int status, string why)
    {
        context.Response.Headers.RetryAfter = "1";
        return TypedResults.Problem(secrets.Hide(why), statusCode: status);
    }

    /// <summary>
    /// Memory is taken as the bytes come, so that a caller who announces much and sends little holds up nobody.
    /// </summary>
    private sealed class HeldBody(BatchEndpoint owner)
    {
        private byte[] buffer = [];
        private long held;

        /// <summary>The body, or null where there is no room for it now.</summary>
        public async Task<byte[]?> ReadAsync(HttpContext context)
        {
            var most = (int)(context.Request.ContentLength ?? Limits.MessageBytes + 1);
            var filled = 0;
            while (filled < most)
            {
                if (filled == buffer.Length && !TryGrow((int)Math.Min(most, Math.Max(FirstBufferBytes, 4L * filled))))
                {
                    return null;
                }

                var read = await context.Request.Body.ReadAsync(buffer.AsMemory(filled), context.RequestAborted);
                (filled, most) = (filled + read, read == 0 ? filled : most);
            }

            Array.Resize(ref buffer, filled);
            return buffer;
        }

        public void Release() => Interlocked.Add(ref owner.heldBytes, -held);

        private bool TryGrow(int size)
        {
            var total = Interlocked.Add(ref owner.heldBytes, size - held);
            held = size;
            if (total <= MaxHeldBytes)
            {
                Array.Resize(ref buffer, size);
            }

            return total <= MaxHeldBytes;
        }
    }
}
