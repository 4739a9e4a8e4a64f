using System.ComponentModel;
using GofStream.Contracts;
using GofStream.Service.Board;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;

namespace GofStream.Service.Api;

/// <summary>The routes that read the board. A monitor is named in the query, because proxies rewrite slashes in a path.</summary>
internal static class ReadRoutes
{
    private const string TheMonitor = "The monitor's name.";
    private const string OneMonitor = "Only this monitor.";
    private const string Most = "The most items to return.";

    public static void MapReading(this RouteGroupBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Monitors").ProducesProblem(StatusCodes.Status404NotFound);
        routes.MapGet("/monitors", Monitors).WithName("GetMonitors").WithSummary("How each monitor stands, the worst first");
        routes.MapGet("/alerts", Alerts).WithName("GetAlerts")
            .WithSummary("Incidents: those that fire, then those that have resolved");
        routes.MapGet("/results", Results).WithName("GetResults").WithSummary("A monitor's latest results, the newest first");
        routes.MapGet("/maps", Maps).WithName("GetMaps")
            .WithSummary("A window's counts, expectation and pulls; 204 where not kept");
        routes.MapGet("/references", References).WithName("GetReferences")
            .WithSummary("A monitor's references, the newest first");
        routes.MapGet("/masks", Masks).WithName("GetMasks").WithSummary("A monitor's masks");
        routes.MapGet("/audit", Audit).WithName("GetAudit").WithSummary("What became of operators' commands, the newest first");
    }

    private static IReadOnlyList<MonitorStatus> Monitors(MonitorBoard board, [Description(OneMonitor)] string? monitor) =>
        monitor is null ? board.Statuses : [board.Require(monitor)];

    private static IEnumerable<Incident> Alerts(
        MonitorBoard board,
        [Description(OneMonitor)] string? monitor,
        [Description("Only 'firing' or only 'resolved' incidents.")] string? state,
        [Description(Most + " Left out: all that fire, and 200 that have resolved.")] int? limit)
    {
        AlertState? wanted = state switch
        {
            null => null,
            "firing" => AlertState.Firing,
            "resolved" => AlertState.Resolved,
            _ => throw ApiException.BadRequest("state must be 'firing' or 'resolved'."),
        };
        var incidents = board.Incidents(monitor is null ? null : board.Require(monitor).Name)
            .Where(incident => wanted is null || incident.State == wanted).ToList();
        return incidents.Take(Checked(limit ?? (200 + incidents.Count(incident => incident.State == AlertState.Firing))));
    }

    private static IReadOnlyList<Result> Results(
        MonitorBoard board, [Description(TheMonitor)] string monitor, [Description(Most)] int limit = 100) =>
        board.ResultsOf(board.Require(monitor).Name, Checked(limit));

    private static Results<Ok<WindowMaps>, NoContent> Maps(
        MonitorBoard board,
        [Description(TheMonitor)] string monitor,
        [Description("The id of the window's result. Left out: the latest window with maps.")] string? result) =>
        board.MapsOf(board.Require(monitor).Name, result) is { } maps ? TypedResults.Ok(maps) : TypedResults.NoContent();

    private static IReadOnlyList<ReferenceStatus> References(MonitorBoard board, [Description(TheMonitor)] string monitor) =>
        board.Require(monitor).References;

    private static IReadOnlyList<MaskStatus> Masks(MonitorBoard board, [Description(TheMonitor)] string monitor) =>
        board.Require(monitor).Masks;

    // The record of a monitor that is no longer configured can still be read.
    private static IEnumerable<AuditRecord> Audit(
        MonitorBoard board, [Description(OneMonitor)] string? monitor, [Description(Most)] int limit = 200)
    {
        var records = board.Audit(monitor);
        if (monitor is not null && records.Count == 0)
        {
            board.Require(monitor);
        }

        return records.Take(Checked(limit));
    }

    private static int Checked(int limit) =>
        limit > 0 ? limit : throw ApiException.BadRequest($"limit ({limit}) must be 1 or more.");
}
