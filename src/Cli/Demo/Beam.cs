namespace GofStream.Cli.Demo;

/// <summary>The luminosity of the simulated collider, which decays through each cycle and is then refilled.</summary>
internal static class Beam
{
    private const double LifetimeSeconds = 300;

    /// <summary>1 at the start of a fill.</summary>
    public static double At(long second) => Math.Exp(-(second % Fault.CycleSeconds) / LifetimeSeconds);
}
