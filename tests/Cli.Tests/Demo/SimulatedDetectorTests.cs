using System.Text.Json;
using GofStream.Cli.Demo;
using GofStream.Contracts;

namespace GofStream.Cli.Tests.Demo;

public sealed class SimulatedDetectorTests
{
    // It runs into the next cycle, so that the refill of the beam is seen to raise nothing.
    [Fact]
    [Trait("Kind", "Simulation")]
    public async Task Each_fault_fires_and_resolves_an_alert_of_its_own_and_nothing_else_does()
    {
        using var folder = new ScratchFolder();
        var start = new DateTimeOffset(2026, 3, 1, 12, 0, 0, TimeSpan.Zero);
        var batches = Enumerable.Range(0, Fault.CycleSeconds + Fault.DeadRegion.From)
            .SelectMany(second => SimulatedDetector.BatchesOf(second, start.AddSeconds(second), DemoCommand.Seed));
        File.WriteAllLines(folder.PathOf("cycle.jsonl"), batches.Select(batch => JsonSerializer.Serialize(batch, Messages.Json)));

        var run = await CliRun.Of("replay", "--config", Repository.PathOf("samples/demo.yaml"), folder.PathOf("cycle.jsonl"));

        var incidents = run.Succeeded().OutLines.Where(line => line.Contains("\"type\":\"alert\"", StringComparison.Ordinal))
            .Select(line => JsonSerializer.Deserialize<Alert>(line, Messages.Json)!)
            .GroupBy(alert => alert.Incident).OrderBy(events => events.First().Time).ToList();
        Assert.Equal(
            ["calo/barrel-2 Shape", "calo/barrel-2 Shape", "dalitz Rate", "z-mass Shape"],
            incidents.Select(events => $"{events.First().Monitor} {events.First().Kind}"));
        foreach (var (events, fault) in incidents.Zip(Fault.All))
        {
            var deadline = fault == Fault.PeakDrift ? fault.Until : fault.From + 3;
            Assert.InRange((events.First().Time - start).TotalSeconds, fault.From, deadline);
            Assert.Equal(AlertState.Resolved, events.Last().State);
            Assert.True(events.Last().Time >= start.AddSeconds(fault.Until));
        }

        Assert.Contains("x 55–59, y 10–14", incidents[0].First().Summary);
        Assert.Contains("x 23, y 6", incidents[1].First().Summary);
    }

    [Fact]
    public async Task Simulate_says_that_it_needs_a_broker()
    {
        var run = await CliRun.Of("simulate", "--config", Repository.PathOf("samples/demo.yaml"));

        Assert.Equal(ExitCode.BadInput, run.ExitCode);
        Assert.Contains("set kafka.bootstrapServers", run.Error);
    }
}
