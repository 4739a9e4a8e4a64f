using System.Net;
using System.Security.Cryptography;
using System.Text;
using GofStream.Configuration;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http;

namespace GofStream.Service.Security;

/// <summary>Stands before every request that can change something, whatever its route, so that no route can forget it.</summary>
internal sealed class ChangeGuard(HttpDocument http, IServer server) : IMiddleware
{
    /// <summary>What a request needs in order to change something.</summary>
    public ChangeAccess Access =>
        http.Token is not null ? ChangeAccess.Token : ListensOnLoopbackOnly ? ChangeAccess.Open : ChangeAccess.Off;

    private bool ListensOnLoopbackOnly => server.Features.Get<IServerAddressesFeature>()?.Addresses is { Count: > 0 } addresses
        && addresses.All(address => IsLoopback(BindingAddress.Parse(address).Host));

    public Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        var method = context.Request.Method;
        if (HttpMethods.IsGet(method) || HttpMethods.IsHead(method) || Refusal(context.Request) is not var (status, reason))
        {
            return next(context);
        }

        if (status == StatusCodes.Status401Unauthorized)
        {
            context.Response.Headers.WWWAuthenticate = "Bearer";
        }

        return Results.Problem(reason, statusCode: status).ExecuteAsync(context);
    }

    private static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    // Browsers send Sec-Fetch-Site only to HTTPS and loopback addresses, but Origin with every such request.
    private static bool IsFromAnotherSite(HttpRequest request)
    {
        if (request.Headers["Sec-Fetch-Site"] is [var site])
        {
            return site is not ("same-origin" or "none");
        }

        var host = request.Headers["X-Forwarded-Host"] is [var forwarded] ? forwarded : request.Host.Value;
        return request.Headers.Origin.Any(origin =>
            !Uri.TryCreate(origin, UriKind.Absolute, out var uri)
                || !uri.Authority.Equals(host, StringComparison.OrdinalIgnoreCase));
    }

    private (int Status, string Reason)? Refusal(HttpRequest request) => Access switch
    {
        _ when IsFromAnotherSite(request) =>
            (StatusCodes.Status403Forbidden, "A page of another site may not change anything here."),
        ChangeAccess.Token when !CarriesToken(request) =>
            (StatusCodes.Status401Unauthorized, "This needs the service's token, in the header 'Authorization: Bearer TOKEN'."),
        ChangeAccess.Off => (
            StatusCodes.Status403Forbidden,
            "The service listens beyond loopback and has no token, so it is read-only. Set http.token or GOFSTREAM_HTTP__TOKEN."),
        // Another site can point its own name at 127.0.0.1, and the browser then takes the service for a part of that site.
        ChangeAccess.Open when !IsLoopback(request.Host.Host) => (
            StatusCodes.Status403Forbidden,
            "Without a token, changes are taken only at localhost or a loopback address. Behind a proxy, set http.token."),
        _ => null,
    };

    // Hashing first hides the token's length as well.
    private bool CarriesToken(HttpRequest request) =>
        request.Headers.Authorization is [{ } header] && header.StartsWith("Bearer ", StringComparison.OrdinalIgnoreCase)
        && CryptographicOperations.FixedTimeEquals(
            SHA256.HashData(Encoding.UTF8.GetBytes(header["Bearer ".Length..].Trim())),
            SHA256.HashData(Encoding.UTF8.GetBytes(http.Token!)));
}

/// <summary>What a request needs in order to change something.</summary>
internal enum ChangeAccess
{
    /// <summary>Nothing: the service listens on loopback only, and has no token.</summary>
    Open,

    /// <summary>The token.</summary>
    Token,

    /// <summary>It cannot: the service listens beyond loopback, and has no token.</summary>
    Off,
}
