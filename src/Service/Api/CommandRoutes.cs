using System.ComponentModel;
using GofStream.Contracts;
using GofStream.Ingest;
using GofStream.Service.Board;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;

namespace GofStream.Service.Api;

/// <summary>The routes by which operators change a monitor.</summary>
internal static class CommandRoutes
{
    public static void MapCommands(this RouteGroupBuilder api)
    {
        WithAnswers(api.MapPost("/commands", PostCommand))
            .WithMetadata(new RequestBody(typeof(OperatorCommand), "application/json"))
            .WithName("PostCommand").WithSummary("Acknowledge, silence, mask, or change the reference");
        WithAnswers(api.MapPost("/references", PostReference))
            .WithMetadata(new RequestBody(typeof(Stream), "application/octet-stream"))
            .WithName("PostReference").WithSummary("Make a file the reference, in any format that the configuration takes");
    }

    private static RouteHandlerBuilder WithAnswers(RouteHandlerBuilder route) => route.WithTags("Operators")
        .WithDescription("200: applied. 409: the monitor refused it. 504: it is logged, and the monitor has yet to answer.")
        .Produces<AuditRecord>()
        .ProducesProblem(StatusCodes.Status401Unauthorized)
        .ProducesProblem(StatusCodes.Status403Forbidden)
        .ProducesProblem(StatusCodes.Status404NotFound)
        .ProducesProblem(StatusCodes.Status409Conflict)
        .ProducesProblem(StatusCodes.Status413PayloadTooLarge)
        .ProducesProblem(StatusCodes.Status504GatewayTimeout);

    private static async Task<IResult> PostCommand(HttpContext context, MonitorBoard board, CommandSubmitter submitter, TimeProvider time)
    {
        using var body = await BodyOf(context, CommandReader.MostBytes);
        var command = CommandReader.Read(body.ToArray(), time.GetUtcNow());
        board.Require(command.Monitor);
        return await Submit(command, submitter, context.RequestAborted);
    }

    private static async Task<IResult> PostReference(
        HttpContext context,
        MonitorBoard board,
        CommandSubmitter submitter,
        TimeProvider time,
        [Description("The monitor's name.")] string monitor,
        [Description("What to call the file.")] string? name,
        [Description("The label value whose reference it is. Left out: that of the latest window.")] string? label,
        [Description("What a table's rows are, where it does not show: events, cells, matrix or series.")] string? layout,
        [Description("A table's separator, where it does not show: one character, tab or space.")] string? separator,
        [Description("A table's decimal mark, where it does not show: point or comma.")] string? @decimal,
        [Description("The code page of text that is not Unicode, such as windows-1250.")] string? encoding,
        [Description("Who uploads it.")] string? author,
        [Description("Why.")] string? comment)
    {
        var status = board.Require(monitor);
        var command = new UploadReference
        {
            Id = CommandReader.NewId(),
            Monitor = monitor,
            Time = time.GetUtcNow(),
            Name = name,
            Label = label,
            Author = author,
            Comment = comment,
        };
        CommandReader.Checked(command);
        using var body = await BodyOf(context, Limits.MessageBytes);
        var filled = ReferenceFile.Fill(command, body, status, new(layout, separator, @decimal, encoding));
        return await Submit(filled, submitter, context.RequestAborted);
    }

    // Anything short of "applied" is an error status, so that a script that only looks at the status is not misled.
    private static async Task<IResult> Submit(OperatorCommand command, CommandSubmitter submitter, CancellationToken cancellation) =>
        await submitter.SubmitAsync(command, cancellation) switch
        {
            { Applied: true } record => TypedResults.Ok(record),
            { } refusal => Problem(StatusCodes.Status409Conflict, refusal.Summary, command),
            null => Problem(
                StatusCodes.Status504GatewayTimeout,
                $"The monitor has not answered yet. It will still get command {command.Id}; the audit record will tell.",
                command),
        };

    private static IResult Problem(int status, string detail, OperatorCommand command) =>
        Results.Problem(detail, statusCode: status, extensions: new Dictionary<string, object?> { ["id"] = command.Id });

    private static async Task<MemoryStream> BodyOf(HttpContext context, long mostBytes)
    {
        context.Features.Get<IHttpMaxRequestBodySizeFeature>()?.MaxRequestBodySize = mostBytes;
        var body = new MemoryStream();
        await context.Request.Body.CopyToAsync(body, context.RequestAborted);
        body.Position = 0;
        return body;
    }
}
