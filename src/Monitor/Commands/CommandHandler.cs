using GofStream.Contracts;
using GofStream.Stats;

namespace GofStream.Monitor.Commands;

/// <summary>Applies an operator's command, or refuses it and changes nothing. Either way it leaves an audit record.</summary>
public static class CommandHandler
{
    private const int AnswersKept = 32;

    /// <summary>The answer to a command that cannot reach a monitor, such as one for a monitor that does not exist.</summary>
    public static AuditRecord Refuse(OperatorCommand command, string reason) => Answer(command, applied: false, reason);

    internal static void Apply(MonitorContext monitor, OperatorCommand command)
    {
        var answers = monitor.State.Audit;
        if (answers.Find(answer => answer.Id == command.Id) is not { } answer)
        {
            try
            {
                answer = Answer(command, applied: true, Execute(monitor, command));
            }
            catch (RefusalException refusal)
            {
                answer = Refuse(command, refusal.Message);
            }

            answers.RemoveRange(0, Math.Max(answers.Count + 1 - AnswersKept, 0));
            answers.Add(answer);
        }

        monitor.Output.Add(answer);
    }

    internal static OperatorNote NoteOf(OperatorCommand command, DateTimeOffset? until) => until <= command.Time
        ? throw new RefusalException($"the end time, {Words.Time(until.Value)}, has already passed")
        : new(command.Time, command.Author, command.Comment, until);

    internal static string Until(DateTimeOffset? until) => until is { } time ? $" until {Words.Time(time)}" : "";

    private static string Execute(MonitorContext monitor, OperatorCommand command) => command switch
    {
        Acknowledge acknowledge => AlertCommands.Apply(monitor, acknowledge),
        Silence silence => AlertCommands.Apply(monitor, silence),
        Unsilence unsilence => AlertCommands.Apply(monitor, unsilence),
        AddMask mask => MaskCommands.Apply(monitor, mask),
        RemoveMask mask => MaskCommands.Apply(monitor, mask),
        AdoptReference adopt => ReferenceCommands.Apply(monitor, adopt),
        UploadReference upload => ReferenceCommands.Apply(monitor, upload),
        RestoreReference restore => ReferenceCommands.Apply(monitor, restore),
        _ => throw new RefusalException("the command is of an unknown kind"),
    };

    private static AuditRecord Answer(OperatorCommand command, bool applied, string summary) => new()
    {
        Id = command.Id,
        Monitor = command.Monitor,
        Time = command.Time,
        Action = (string)Messages.Json.GetTypeInfo(typeof(OperatorCommand)).PolymorphismOptions!.DerivedTypes
            .First(derived => derived.DerivedType == command.GetType()).TypeDiscriminator!,
        Author = command.Author,
        Comment = command.Comment,
        Applied = applied,
        Summary = summary,
    };
}
