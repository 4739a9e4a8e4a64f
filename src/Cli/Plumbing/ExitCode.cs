namespace GofStream.Cli;

internal static class ExitCode
{
    public const int Done = 0;

    /// <summary>Only under <c>--fail-on-drift</c>.</summary>
    public const int Drift = 1;

    public const int BadInput = 2;

    /// <summary>As shells report a process that Ctrl+C ended.</summary>
    public const int Interrupted = 130;
}
