using System.Security.Cryptography;
using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;

namespace GofStream.Service.Page;

/// <summary>The files of <c>wwwroot</c>, which are embedded in the assembly.</summary>
internal static class PageFiles
{
    private const string Prefix = "wwwroot/";

    // Only the page's own files may run or load, no string may become markup, and no other site may frame its buttons.
    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types 'none'";

    private static readonly Dictionary<string, string> ContentTypes = new()
    {
        [".html"] = "text/html; charset=utf-8",
        [".js"] = "text/javascript; charset=utf-8",
        [".css"] = "text/css; charset=utf-8",
        [".svg"] = "image/svg+xml",
    };

    private static readonly Dictionary<string, (byte[] Content, EntityTagHeaderValue Tag)> Files = typeof(PageFiles).Assembly
        .GetManifestResourceNames()
        .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
        .ToDictionary(name => name[Prefix.Length..].Replace('\\', '/'), Load);

    /// <summary>Differs between releases whose pages differ.</summary>
    public static string Edition { get; } = DigestOf([.. Files.OrderBy(file => file.Key).SelectMany(file => file.Value.Content)]);

    public static IResult Serve(HttpResponse response, string? path)
    {
        if (path is null || !Files.TryGetValue(path, out var file))
        {
            return Results.NotFound();
        }

        response.Headers.ContentSecurityPolicy = Policy;
        response.Headers.XContentTypeOptions = "nosniff";
        // The browser asks each time, so that it never mixes the modules of two releases.
        response.Headers.CacheControl = "no-cache";
        return Results.Bytes(file.Content, ContentTypes[Path.GetExtension(path)], entityTag: file.Tag);
    }

    private static (byte[], EntityTagHeaderValue) Load(string resource)
    {
        using var stream = typeof(PageFiles).Assembly.GetManifestResourceStream(resource)!;
        var content = new byte[stream.Length];
        stream.ReadExactly(content);
        return (content, new($"\"{DigestOf(content)}\"", isWeak: true));
    }

    private static string DigestOf(byte[] content) => Convert.ToHexStringLower(SHA256.HashData(content), 0, 8);
}
