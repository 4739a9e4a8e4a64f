using System.ComponentModel;
using System.Text.Json.Serialization;
using GofStream.Contracts;

namespace GofStream.Service.Board;

[Description("An incident: its latest alert, with how it began and how it is being handled.")]
internal sealed record Incident
{
    [Description("The id of the latest alert.")]
    public required string Id { get; init; }

    [JsonPropertyName("incident")]
    [Description("The id that all its alerts share, and that commands name.")]
    public required string IncidentId { get; init; }

    public required string Monitor { get; init; }

    [Description("The value of the label whose windows show the fault.")]
    public string? Label { get; init; }

    public required AlertKind Kind { get; init; }

    public required AlertState State { get; init; }

    public required Severity Severity { get; init; }

    [Description("The time of the latest alert, on the clock of the data.")]
    public required DateTimeOffset Time { get; init; }

    [Description("When it first fired, on the clock of the data.")]
    public required DateTimeOffset Since { get; init; }

    [Description("The result that caused the latest alert.")]
    public string? Result { get; init; }

    [Description("The result that made it fire.")]
    public string? FirstResult { get; init; }

    public required string Summary { get; init; }

    [Description("Once resolved: the summary of its last firing alert.")]
    public string? Cause { get; init; }

    public IReadOnlyList<RegionVerdict>? Regions { get; init; }

    public OperatorNote? Acknowledged { get; init; }

    [Description("The silence that holds back its notifications.")]
    public OperatorNote? Silence { get; init; }

    /// <param name="alert">Its latest alert.</param>
    /// <param name="before">What its earlier alerts gave.</param>
    public static Incident Of(Alert alert, Incident? before) => new()
    {
        Id = alert.Id,
        IncidentId = alert.Incident,
        Monitor = alert.Monitor,
        Label = alert.Label,
        Kind = alert.Kind,
        State = alert.State,
        Severity = alert.Severity,
        Time = alert.Time,
        Since = alert.Since ?? before?.Since ?? alert.Time,
        Result = alert.Result,
        FirstResult = before is null && alert.State == AlertState.Firing ? alert.Result : before?.FirstResult,
        Summary = alert.Summary,
        Cause = alert.State == AlertState.Resolved ? before?.Summary : null,
        Regions = alert.Regions ?? before?.Regions,
    };
}
