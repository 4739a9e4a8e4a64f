using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>Input that cannot be used. The message says where, what and how to mend it, and is fit to show as it is.</summary>
public sealed class InputException(string message, string reason = Reasons.Malformed, Exception? cause = null)
    : Exception(message, cause)
{
    /// <summary>One of <see cref="Reasons"/>.</summary>
    public string Reason { get; } = reason;

    /// <summary>The same refusal, with a place such as a file or a key in front.</summary>
    public InputException At(string place) => new($"{place}: {Message}", Reason, this);

    /// <summary>Runs a step and puts a place in front of its refusal, be it ours or that of a validating constructor.</summary>
    public static T At<T>(string place, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (InputException refusal)
        {
            throw refusal.At(place);
        }
        catch (RefusalException refusal)
        {
            throw new InputException($"{place}: {refusal.Message}", Reasons.Malformed, refusal);
        }
    }
}
