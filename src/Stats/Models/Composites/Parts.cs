namespace GofStream.Stats.Models;

/// <summary>Models whose parameters lie one after another in those of a larger model.</summary>
internal static class Parts
{
    public static Model[] With(Model[] parts, ReadOnlySpan<double> values)
    {
        var changed = new Model[parts.Length];
        for (var i = 0; i < parts.Length; i++)
        {
            changed[i] = parts[i].HasFittedParameters ? parts[i].With(values[..parts[i].Slots.Length]) : parts[i];
            values = values[parts[i].Slots.Length..];
        }

        return changed;
    }

    public static double[] Values(Model[] parts) => [.. parts.SelectMany(part => part.Slots).Select(slot => slot.Value)];
}
