using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace GofStream.Service.Page;

/// <summary>The shift page. What lies under <c>/page</c> is its own, and no part of the public API.</summary>
internal static class PageFeature
{
    public static void MapPage(this IEndpointRouteBuilder routes)
    {
        var overviews = ActivatorUtilities.CreateInstance<Overviews>(routes.ServiceProvider);
        var page = routes.MapGroup("").ExcludeFromDescription();
        page.MapMethods("/", [HttpMethods.Get, HttpMethods.Head], (HttpResponse reply) => PageFiles.Serve(reply, "index.html"));
        page.MapGet("/page/overview", (string? since) => overviews.Since(since));
        page.MapGet("/page/{**path}", PageFiles.Serve);
    }
}
