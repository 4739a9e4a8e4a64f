using GofStream.Ingest;

namespace GofStream.Cli.Pages;

/// <summary>A page that needs no other file, no network and no script, so that it can be mailed or put in a logbook.</summary>
internal static class ReportPage
{
    private static readonly Html Styles = Html.Of($$"""
        :root { color-scheme: light; font: 15px/1.45 system-ui, sans-serif; color: #1b2028; background: #f3f5f8; }
        body { max-width: 76rem; margin: 0 auto; padding: 1.2rem; }
        h1 { font-size: 1.5rem; margin: 0; } h2 { font-size: 1.2rem; margin: 0; } h3 { font-size: 1rem; margin: 0; }
        h1, h2, h3, td, p { overflow-wrap: anywhere; }
        p { margin: 0.3rem 0; }
        a { color: #1857a4; }
        section { background: #fff; border: 1px solid #d9dee5; border-radius: 8px; padding: 1rem; margin: 1rem 0; }
        article { border-top: 1px solid #d9dee5; padding-top: 0.8rem; margin-top: 0.8rem; break-inside: avoid; }
        table { border-collapse: collapse; width: 100%; }
        th, td { text-align: left; padding: 0.3rem 0.6rem; border-bottom: 1px solid #e8ebf0; }
        th, dt, .muted { color: #566070; font-weight: 400; }
        .numeric { text-align: right; font-variant-numeric: tabular-nums; white-space: nowrap; }
        .figures { display: flex; flex-wrap: wrap; gap: 0.4rem 2.4rem; margin: 0.6rem 0; }
        .figures dd { margin: 0; font-size: 1.3rem; font-weight: 600; }
        .badge { border-radius: 4px; padding: 0.05rem 0.45rem; font-size: 0.85rem; font-weight: 600; white-space: nowrap; }
        .critical { background: #fde7e7; color: #a31515; } .warning { background: #fdf0d5; color: #7a4b00; }
        .good { background: #e2f4e8; color: #17602f; }
        .note { border-left: 3px solid #e0a020; padding-left: 0.6rem; }
        .maps { display: grid; grid-template-columns: repeat(auto-fit, minmax(17rem, 1fr)); gap: 0.6rem; }
        .maps figure { max-width: 26rem; }
        figure { margin: 0; } figcaption { font-weight: 600; }
        svg { display: block; width: 100%; height: auto; font-size: 11px; }
        svg text { fill: #566070; } svg image { image-rendering: pixelated; }
        """);

    /// <summary>Refuses a path before the work is done, and one that would overwrite data named there by mistake.</summary>
    public static string? CheckPath(string? path)
    {
        if (path is null)
        {
            return null;
        }

        if (Path.GetExtension(path).ToLowerInvariant() is not (".html" or ".htm"))
        {
            throw new InputException($"--report writes a web page; end the name with .html, not as {Names.Quote(path)}");
        }

        return Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path)))
            ? path
            : throw new InputException($"--report: the folder of {Names.Quote(path)} does not exist; make it first");
    }

    public static void Write(string path, string title, Html body) => File.WriteAllText(path, Html.Of($"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
        <title>{title}</title>
        <style>{Styles}</style>
        </head>
        <body><main><h1>{title}</h1>{body}</main></body>
        </html>

        """).ToString());
}
