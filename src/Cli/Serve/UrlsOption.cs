using System.CommandLine;
using GofStream.Service.Hosting;

namespace GofStream.Cli.Serve;

/// <summary>The <c>--urls</c> option.</summary>
internal sealed class UrlsOption : Option<string>
{
    public UrlsOption()
        : base("--urls")
    {
        Description = $"The addresses to listen on, with semicolons between; port 0 takes a free one "
            + $"[default: {ServiceOptions.DefaultUrl}]";
        HelpName = "urls";
    }

    public ServiceOptions Read(ParseResult parsed, Terminal terminal) =>
        new() { Urls = parsed.GetValue(this), Log = terminal.Error, Environment = terminal.Environment };
}
