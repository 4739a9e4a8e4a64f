using GofStream.Configuration;
using k8s;
using k8s.Models;

namespace GofStream.Deploy.Tests.Helm;

[Trait("Kind", "Process")]
public sealed class ChartTests(Chart chart) : IClassFixture<Chart>
{
    private const string Smallest = """
        config:
          kafka: { bootstrapServers: "kafka:9092" }
          monitors: [{ name: a, source: a, window: { batches: 1 }, reference: { learn: 5 } }]
        """;

    private const string EveryOption = """
        replicas: 5
        image: { repository: physics/gofstream, tag: "1.10", pullSecrets: [pull] }
        env: { DOTNET_gcServer: "0" }
        service: { type: NodePort, annotations: { a: b } }
        ingress: { className: nginx, annotations: { a: b } }
        disruptionBudget: { maxUnavailable: 25% }
        serviceMonitor: { labels: { release: prometheus } }
        prometheusRule: { monitorAlerts: true, labels: { release: prometheus } }
        volumes: [{ name: references, persistentVolumeClaim: { claimName: references } }]
        volumeMounts: [{ name: references, mountPath: /references }]
        podLabels: { a: b }
        podAnnotations: { a: b }
        nodeSelector: { disk: ssd }
        tolerations: [{ key: daq, operator: Exists }]
        affinity: { nodeAffinity: { requiredDuringSchedulingIgnoredDuringExecution: { nodeSelectorTerms: [] } } }
        """;

    [Fact]
    public async Task The_smallest_values_give_a_locked_down_deployment_of_this_version()
    {
        var manifests = await chart.RenderAsync("dqm", Smallest);

        Assert.Equal(["ConfigMap", "Deployment", "PodDisruptionBudget", "Service"], manifests.Select(KindOf).Order());
        var pod = One<V1Deployment>(manifests).Spec.Template.Spec;
        var container = Assert.Single(pod.Containers);
        Assert.Equal($"gofstream:{typeof(Settings).Assembly.GetName().Version!.ToString(3)}", container.Image);
        Assert.Equal((true, true), (pod.SecurityContext.RunAsNonRoot, container.SecurityContext.ReadOnlyRootFilesystem));
        Assert.Equal(("/health/live", "/health/ready"), (container.LivenessProbe.HttpGet.Path, container.ReadinessProbe.HttpGet.Path));
        var dockerfile = File.ReadAllText(Repository.PathOf("Dockerfile"));
        Assert.Contains($"USER {pod.SecurityContext.RunAsUser}:", dockerfile, StringComparison.Ordinal);
    }

    [Fact]
    public async Task With_every_option_the_objects_are_valid_and_find_each_other()
    {
        var manifests = await chart.RenderAsync(new string('a', 53), Chart.Example, EveryOption);

        var pod = One<V1Deployment>(manifests).Spec.Template;
        var service = One<V1Service>(manifests);
        var monitor = Yaml.Parse(manifests.Single(manifest => KindOf(manifest) == "ServiceMonitor"))["spec"]!;
        Assert.Subset(pod.Metadata.Labels.ToHashSet(), One<V1Deployment>(manifests).Spec.Selector.MatchLabels.ToHashSet());
        Assert.Subset(pod.Metadata.Labels.ToHashSet(), One<V1PodDisruptionBudget>(manifests).Spec.Selector.MatchLabels.ToHashSet());
        Assert.Subset(pod.Metadata.Labels.ToHashSet(), service.Spec.Selector.ToHashSet());
        Assert.All(monitor["selector"]!["matchLabels"]!.AsObject(), label => Assert.Equal($"{label.Value}", service.Labels()[label.Key]));
        Assert.Equal("gofstream", service.Labels()[$"{monitor["jobLabel"]}"]);
        Assert.Equal(service.Spec.Ports[0].Name, $"{monitor["endpoints"]![0]!["port"]}");
        Assert.Equal(pod.Spec.Containers[0].Ports[0].Name, service.Spec.Ports[0].TargetPort.Value);
        Assert.Equal(service.Name(), One<V1Ingress>(manifests).Spec.Rules[0].Http.Paths[0].Backend.Service.Name);
        Assert.Equal(pod.Spec.Volumes.Select(volume => volume.Name), pod.Spec.Containers[0].VolumeMounts.Select(mount => mount.Name));
        Assert.All(manifests, manifest => Assert.Matches("^[a-z][-a-z0-9]{0,62}$", $"{Yaml.Parse(manifest)["metadata"]!["name"]}"));
    }

    [Fact]
    public async Task The_configuration_that_a_pod_sees_is_valid_and_keeps_its_y_axis()
    {
        var manifests = await chart.RenderAsync("dqm", Chart.Example);
        var pod = One<V1Deployment>(manifests).Spec.Template.Spec;
        using var mount = new ScratchFolder();
        foreach (var (name, text) in All<V1ConfigMap>(manifests).Single(map => map.Name() == pod.Volumes[0].ConfigMap.Name).Data)
        {
            mount.Write(name, text);
        }

        var container = pod.Containers[0];
        var path = container.Args[container.Args.IndexOf("--config") + 1].Replace(container.VolumeMounts[0].MountPath, mount.Root);
        var secrets = container.Env.ToDictionary(each => each.Name, each => $"https://localhost/{each.ValueFrom.SecretKeyRef.Key}");
        await Shell.ValidateAsync(path, secrets);

        var settings = ConfigLoader.Load(path, secrets);
        Assert.Equal(8, settings.Document.Monitors![0].Y!.Bins);
        Assert.Equal("https://localhost/token", settings.Http.Token);
        Assert.Equal("/chat-url", Assert.Single(settings.Notifications.Webhooks).Receiver.Url.AbsolutePath);
    }

    [Fact]
    public async Task The_rules_and_dashboards_come_through_whole()
    {
        var manifests = await chart.RenderAsync("dqm", Chart.Example, EveryOption);

        var expected = from name in (string[])["service", "monitors"]
                       let file = Repository.PathOf($"deploy/prometheus/rules/{name}.yml")
                       from rules in Yaml.Parse(File.ReadAllText(file))["groups"]!.AsArray()
                       select rules;
        var groups = Yaml.Parse(manifests.Single(manifest => KindOf(manifest) == "PrometheusRule"))["spec"]!["groups"]!.AsArray();
        Assert.Equal(expected, groups, System.Text.Json.Nodes.JsonNode.DeepEquals);
        Assert.Equal(
            Directory.GetFiles(Repository.PathOf("deploy/grafana/dashboards")).Order().Select(file => File.ReadAllText(file).Trim()),
            All<V1ConfigMap>(manifests).Single(map => map.Labels().ContainsKey("grafana_dashboard")).Data
                .OrderBy(file => file.Key).Select(file => file.Value.Trim()));
    }

    [Fact]
    public async Task A_changed_reference_file_replaces_the_pods()
    {
        var before = One<V1Deployment>(await chart.RenderAsync("dqm", Chart.Example));
        var after = One<V1Deployment>(await chart.RenderAsync("dqm", Chart.Example, "files: { trigger.json: changed }"));

        Assert.NotEqual(before.Spec.Template.Metadata.Annotations, after.Spec.Template.Metadata.Annotations);
    }

    [Theory]
    [InlineData("config: { kafka: { bootstrapServers: '' } }", "name your Kafka brokers")]
    [InlineData("config: { monitors: [] }", "list at least one monitor")]
    [InlineData("config: { monitors: [{ name: a, x: { column: y } }] }", "column")]
    [InlineData("replicaCount: 3", "replicaCount")]
    [InlineData("secretEnv: { GOFSTREAM_HTTP__TOKEN: plain }", "GOFSTREAM_HTTP__TOKEN")]
    [InlineData("ingress: { enabled: true }", "ingress.host")]
    public async Task Wrong_values_are_refused_by_name(string values, string expected)
    {
        var refusal = await Assert.ThrowsAsync<InvalidDataException>(() => chart.RenderAsync("dqm", Smallest, values));

        Assert.Contains(expected, refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_notes_say_how_to_reach_the_page_and_whether_it_is_read_only()
    {
        Assert.Matches("(?s)port-forward service/dqm-gofstream 8080:http.*read-only", await chart.NotesAsync(Smallest));
        Assert.EndsWith("https://dqm.example.org/\n", await chart.NotesAsync(Chart.Example), StringComparison.Ordinal);
    }

    private static string KindOf(string manifest) => $"{Yaml.Parse(manifest)["kind"]}";

    private static T One<T>(string[] manifests) => Assert.Single(All<T>(manifests));

    // Strict reading refuses a field that Kubernetes does not know, and one of the wrong type.
    private static IEnumerable<T> All<T>(string[] manifests)
    {
        var type = typeof(T).GetKubernetesTypeMetadata();
        var version = $"{type.Group}/{type.ApiVersion}".TrimStart('/');
        return from manifest in manifests
               where KindOf(manifest) == type.Kind && $"{Yaml.Parse(manifest)["apiVersion"]}" == version
               select KubernetesYaml.Deserialize<T>(manifest, strict: true);
    }
}
