using GofStream.Service.Board;
using GofStream.Service.Health;
using GofStream.Service.Security;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace GofStream.Service.Page;

/// <summary>The shift page. What lies under <c>/page</c> is its own, and no part of the public API.</summary>
internal static class PageFeature
{
    private static readonly TimeSpan NoticesShowFor = TimeSpan.FromHours(1);

    public static void MapPage(this IEndpointRouteBuilder routes)
    {
        var page = routes.MapGroup("").ExcludeFromDescription();
        page.MapMethods("/", [HttpMethods.Get, HttpMethods.Head], (HttpResponse response) => PageFiles.Serve(response, "index.html"));
        page.MapGet("/page/overview", OverviewOf);
        page.MapGet("/page/{**path}", PageFiles.Serve);
    }

    private static Overview OverviewOf(
        string? since, MonitorBoard board, Readiness readiness, Liveness liveness, Notices notices, ChangeGuard guard, TimeProvider time)
    {
        var now = time.GetUtcNow();
        return new Overview(
            board.ChangesSince(since),
            now,
            Problem: readiness.Problems.Concat(liveness.Problems).FirstOrDefault(),
            Notices: [.. notices.Latest.Where(notice => now - notice.Time < NoticesShowFor).Reverse()],
            NeedsToken: guard.Access == ChangeAccess.Token);
    }

    /// <summary>What the page asks for each second.</summary>
    private sealed record Overview(
        OverviewChanges Changes, DateTimeOffset Now, string? Problem, IReadOnlyList<Notice> Notices, bool NeedsToken);
}
