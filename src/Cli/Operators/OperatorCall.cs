using System.CommandLine;
using System.Text.Json;
using GofStream.Contracts;
using GofStream.Ingest;
using GofStream.Service.Hosting;

namespace GofStream.Cli.Operators;

/// <summary>A command that makes one request to a running service, and prints the answer in words or as JSON.</summary>
internal abstract class OperatorCall : Command
{
    private readonly Option<string> url = new("--url")
    {
        Description = $"Any replica of the service [default: ${ServiceClient.UrlVariable}, or {ServiceOptions.DefaultUrl}]",
    };

    private readonly Option<bool> json = new("--json") { Description = "Print the service's answer as JSON" };

    protected OperatorCall(Terminal terminal, string name, string description, Symbol[] own)
        : base(name, description)
    {
        Terminal = terminal;
        foreach (var argument in own.OfType<Argument>())
        {
            Add(argument);
        }

        foreach (var option in own.OfType<Option>().Concat([url, json]))
        {
            Add(option);
        }

        SetAction(RunAsync);
    }

    protected Terminal Terminal { get; }

    protected abstract (string Route, HttpContent? Body) RequestOf(ParseResult parsed);

    protected abstract void Print(JsonElement answer);

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        using var client = new ServiceClient(AddressOf(parsed), Variable(ServiceClient.TokenVariable) ?? Variable("HTTP__TOKEN"));
        var (route, body) = RequestOf(parsed);
        var answer = await client.CallAsync(route, body, cancellation);
        if (parsed.GetValue(json))
        {
            Terminal.Out.WriteLine(JsonSerializer.Serialize(answer, Messages.Json));
        }
        else
        {
            Print(answer);
        }

        return ExitCode.Done;
    }

    // In any letter case, as the service reads its own variables.
    private string? Variable(string name) => Terminal.Environment
        .Where(variable => variable.Key.Equals(name, StringComparison.OrdinalIgnoreCase))
        .Select(variable => variable.Value.Trim()).FirstOrDefault(value => value.Length > 0);

    private Uri AddressOf(ParseResult parsed)
    {
        var given = parsed.GetValue(this.url) ?? Variable(ServiceClient.UrlVariable) ?? ServiceOptions.DefaultUrl;
        var whole = given.Contains("://", StringComparison.Ordinal) ? given : $"http://{given}";
        return Uri.TryCreate(whole, UriKind.Absolute, out var url) && url.Scheme is "http" or "https"
            ? new Uri(url.GetLeftPart(UriPartial.Path).TrimEnd('/') + '/')
            : throw new InputException($"--url: {Names.Quote(given)} is not an address like {ServiceOptions.DefaultUrl}");
    }
}
