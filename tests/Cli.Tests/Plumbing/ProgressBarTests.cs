namespace GofStream.Cli.Tests.Plumbing;

public sealed class ProgressBarTests
{
    [Fact]
    public void Only_a_slow_file_shows_a_bar_and_it_is_gone_at_the_end()
    {
        using var screen = new StringWriter();
        var clock = new Clock();
        var bar = new ProgressBar(screen, clock);
        bar.Show("quick.csv", 0.5);
        bar.Show("quick.csv", 1);
        clock.Seconds++;
        bar.Show("slow.csv", 0.1);
        Assert.Equal("", screen.ToString());

        clock.Seconds++;
        bar.Show("slow.csv", 0.5);
        bar.Show("slow.csv", 1);
        Assert.Equal($"\r\e[K{new string('█', 15)}{new string('░', 15)} 50% slow.csv\r\r\e[K", screen.ToString());
    }

    private sealed class Clock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }
}
