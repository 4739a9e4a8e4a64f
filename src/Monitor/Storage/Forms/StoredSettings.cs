namespace GofStream.Monitor.Storage;

internal sealed record StoredSettings(
    string Kind,
    string Columns,
    int Dimensions,
    bool Cumulative,
    string Window,
    string Mask,
    StoredLearnable Tolerance,
    StoredLearnable RateTolerance,
    StoredLearnable? Rate = null,
    string? Label = null)
{
    public static StoredSettings From(SettingsDigest settings) => new(
        settings.Kind,
        settings.Columns,
        settings.Dimensions,
        settings.Cumulative,
        settings.Window,
        settings.Mask,
        StoredLearnable.From(settings.Tolerance),
        StoredLearnable.From(settings.RateTolerance),
        settings.Rate is { } rate ? StoredLearnable.From(rate) : null,
        settings.Label);

    public SettingsDigest ToLive() => new()
    {
        Kind = Kind,
        Columns = Columns,
        Dimensions = Dimensions,
        Cumulative = Cumulative,
        Window = Window,
        Mask = Mask,
        Tolerance = Tolerance.ToLive(),
        RateTolerance = RateTolerance.ToLive(),
        Rate = Rate?.ToLive(),
        Label = Label,
    };
}

internal sealed record StoredLearnable(double Value, bool IsLearnt)
{
    public static StoredLearnable From(Learnable number) => new(number.Value, number.IsLearnt);

    public Learnable ToLive() => new(Value, IsLearnt);
}
