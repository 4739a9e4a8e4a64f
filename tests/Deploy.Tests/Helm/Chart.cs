using System.Text.Json;
using System.Text.RegularExpressions;
using Json.Schema;

namespace GofStream.Deploy.Tests.Helm;

/// <summary>Renders <c>deploy/helm</c>: with Helm where it is installed, and else with <c>render.go</c>.</summary>
public sealed partial class Chart : IDisposable
{
    private const string DebianGoPath = "/usr/share/gocode";
    private static readonly string Folder = Repository.PathOf("deploy/helm");
    private static readonly string? Helm = (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator).Select(folder => Path.Combine(folder, "helm")).FirstOrDefault(File.Exists);

    private readonly ScratchFolder scratch = new();
    private readonly Lazy<Task<string>> renderer;

    public Chart() => renderer = new(BuildRendererAsync);

    public static string Example { get; } = File.ReadAllText(Path.Combine(Folder, "examples", "values.yaml"));

    /// <summary>The manifests for these values files, of which later ones win.</summary>
    /// <exception cref="InvalidDataException">The values' schema or a template refuses them.</exception>
    public async Task<string[]> RenderAsync(string release, params string[] values)
    {
        var files = Write(values);
        if (Helm is null)
        {
            var merged = JsonElement.Parse(await RunAsync(await renderer.Value, ["values", Folder, release, .. files]));
            var schema = JsonSchema.FromText(File.ReadAllText(Path.Combine(Folder, "values.schema.json")));
            if (schema.Evaluate(merged, new() { OutputFormat = OutputFormat.List }) is { IsValid: false } result)
            {
                throw new InvalidDataException(string.Join('\n', result.Details!.Where(d => !d.IsValid).Select(d => d.InstanceLocation)));
            }
        }

        var text = Helm is null
            ? await RunAsync(await renderer.Value, ["manifests", Folder, release, .. files])
            : await RunAsync(Helm, ["template", release, Folder, .. files.Select(file => $"--values={file}")]);
        return [.. Separator().Split(text).Where(manifest => !string.IsNullOrWhiteSpace(manifest))];
    }

    public async Task<string> NotesAsync(params string[] values) =>
        await RunAsync(await renderer.Value, ["notes", Folder, "dqm", .. Write(values)]);

    public void Dispose() => scratch.Dispose();

    private static async Task<string> RunAsync(string program, string[] arguments)
    {
        var (status, output, errors) = await Shell.RunAsync(program, arguments);
        return status == 0 ? output : throw new InvalidDataException(errors);
    }

    [GeneratedRegex("^---$", RegexOptions.Multiline)]
    private static partial Regex Separator();

    private string[] Write(string[] values) => [.. values.Select(text => scratch.Write($"{Guid.NewGuid()}.yaml", text))];

    private async Task<string> BuildRendererAsync()
    {
        ExternalProgram.Require(
            Directory.Exists($"{DebianGoPath}/src/github.com/Masterminds/sprig")
                && Directory.Exists($"{DebianGoPath}/src/sigs.k8s.io/yaml"),
            "Needs the packages golang-github-masterminds-sprig-dev and golang-k8s-sigs-yaml-dev.");
        await Shell.OutputAsync(
            ExternalProgram.PathOf("go"),
            ["build", "-o", scratch.PathOf("render"), Repository.PathOf("tests/Deploy.Tests/Helm/render.go")],
            new() { ["GO111MODULE"] = "off", ["GOPATH"] = DebianGoPath, ["CGO_ENABLED"] = "0" });
        return scratch.PathOf("render");
    }
}
