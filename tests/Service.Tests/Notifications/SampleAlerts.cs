using GofStream.Contracts;
using GofStream.Service.Notifications;

namespace GofStream.Service.Tests.Notifications;

internal static class SampleAlerts
{
    public static readonly DateTimeOffset Noon = new(2026, 3, 1, 12, 0, 0, TimeSpan.Zero);
    public static readonly PageLinks Links = new(new Uri("https://dqm.example.org/gofstream"));

    public static readonly Alert DeadBlock = new()
    {
        Id = "a1",
        Incident = "i1",
        Monitor = "ecal/eb03",
        Kind = AlertKind.Shape,
        State = AlertState.Firing,
        Severity = Severity.Critical,
        Time = Noon,
        Summary = "25 cells are empty",
    };
}
