namespace GofStream.Support;

/// <summary>Overrides of a test's configuration, so that a machine that stalls is taken for no crash and no silent source.</summary>
public static class PatientSettings
{
    /// <summary>
    /// The in-memory broker makes every change of a group last a whole session, so a test that ends or adds replicas shortens this.
    /// </summary>
    public const string SessionTimeout = "Kafka__Client__session.timeout.ms";

    /// <summary>The overrides as environment variables, of which the given ones win.</summary>
    public static Dictionary<string, string> With(IReadOnlyDictionary<string, string>? environment = null)
    {
        var variables = new Dictionary<string, string>
        {
            [SessionTimeout] = "45000",
            // After a stall the in-memory broker may never answer a request to join. The client waits this long, by default 5 minutes.
            ["Kafka__Client__max.poll.interval.ms"] = "60000",
            ["Alerts__NoDataAfter"] = "1h",
        };
        foreach (var (name, value) in environment ?? new Dictionary<string, string>())
        {
            variables[name] = value;
        }

        return variables;
    }
}
