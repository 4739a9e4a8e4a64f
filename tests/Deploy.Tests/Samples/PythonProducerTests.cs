namespace GofStream.Deploy.Tests.Samples;

[Trait("Kind", "Process")]
public sealed class PythonProducerTests
{
    private const string Python = "/usr/bin/python3";

    [Fact]
    public async Task The_producers_moved_beam_raises_an_alert()
    {
        var hasNumPy = File.Exists(Python) && (await Shell.RunAsync(Python, ["-c", "import numpy"])).Status == 0;
        ExternalProgram.Require(hasNumPy, "Needs python3-numpy.");
        var token = new Dictionary<string, string> { ["GOFSTREAM_HTTP__TOKEN"] = Guid.NewGuid().ToString() };
        using var service = await ServeProcess.StartAsync(Repository.PathOf("samples/python-producer/gofstream.yaml"), token);

        var producer = Repository.PathOf("samples/python-producer/produce.py");
        await Shell.OutputAsync(Python, [producer, "--url", $"http://{service.Url.Authority}", "--seconds", "0"], token);

        Dictionary<string, double> metrics = [];
        await Eventually.TrueAsync(
            async () => (metrics = await service.MetricsAsync()).Total("gofstream_windows_total") == 45, () => service.Log);
        Assert.Equal(1, metrics["""gofstream_alert_firing{monitor="beam-spot",kind="shape"}"""]);
    }
}
