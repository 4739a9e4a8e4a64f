namespace GofStream.Deploy.Tests.Releases;

/// <summary>Each release wrote its own list, which is never written again.</summary>
public sealed class ReleasedInterfaceTests
{
    [Theory]
    [InlineData("e75a4cb")]
    public async Task No_released_key_flag_route_metric_or_field_is_gone(string release)
    {
        var released = File.ReadAllLines(ListOf(release));

        var present = await PublicInterface.ListAsync(TestContext.Current.CancellationToken);

        Assert.Equal(["api", "command", "metric", "route", "schema"], released.Select(line => line.Split(' ')[0]).Distinct());
        Assert.Empty(released.Except(present));
    }

    [Fact(Explicit = true)]
    public async Task Write_the_interface_of_a_release()
    {
        var present = await PublicInterface.ListAsync(TestContext.Current.CancellationToken);

        File.WriteAllLines(ListOf(Environment.GetEnvironmentVariable("GOFSTREAM_TEST_RELEASE")!), present);

        Assert.NotEmpty(present);
    }

    private static string ListOf(string release) => Repository.PathOf($"tests/Deploy.Tests/Releases/{release}.txt");
}
