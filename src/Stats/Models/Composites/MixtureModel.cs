using System.Numerics.Tensors;

namespace GofStream.Stats.Models;

/// <summary>A mixture. Its slots are the weights, then those of each part.</summary>
internal sealed class MixtureModel(Model[] parts, Slot[] slots) : Model(parts[0].Dimensions, slots)
{
    internal override bool IsValid => Array.TrueForAll(parts, part => part.IsValid);

    internal override bool KnowsOutside => Array.TrueForAll(parts, part => part.KnowsOutside);

    public static MixtureModel Of(IReadOnlyList<MixturePart> parts)
    {
        if (parts.Count == 0 || parts.Any(part => part.Model.Dimensions != parts[0].Model.Dimensions))
        {
            throw new RefusalException("a mixture needs one or more parts, all with the same number of dimensions");
        }

        string[] names = [.. parts.Select((part, i) => part.Name ?? $"part{i}")];
        if (names.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
        {
            throw new RefusalException($"two parts are named '{repeated}'; give each its own name");
        }

        Slot[] weights = [.. parts.Select((part, i) => Slot.Of(
            $"{names[i]}.weight", part.Weight.IsFitted ? Domain.Positive : Domain.Weight, part.Weight, 1.0 / parts.Count))];
        var fixedSum = weights.Where(weight => !weight.IsFitted).Sum(weight => weight.Value);
        if (weights.Any(weight => weight.IsFitted) ? fixedSum >= 1 : fixedSum == 0)
        {
            throw new RefusalException(fixedSum == 0
                ? "every weight is 0; at least one must be above 0"
                : FormattableString.Invariant(
                    $"the fixed weights sum to {fixedSum}; keep them below 1, so that a fitted one has room"));
        }

        return new MixtureModel(
            [.. parts.Select(part => part.Model)],
            [.. Normalised(weights), .. parts.SelectMany((part, i) => part.Model.Slots.Select(slot => slot.Under(names[i])))]);
    }

    public override void Draw(Random random, Span<double> point)
    {
        var rest = random.NextDouble();
        var part = 0;
        while (part < parts.Length - 1 && (rest -= Slots[part].Value) >= 0)
        {
            part++;
        }

        parts[part].Draw(random, point);
    }

    public override double Cdf(ReadOnlySpan<double> point)
    {
        var sum = 0.0;
        for (var i = 0; i < parts.Length; i++)
        {
            sum += Slots[i].Value * parts[i].Cdf(point);
        }

        return Math.Min(sum, 1);
    }

    public override string ToString() => $"mixture({string.Join(", ", parts.Select((part, i) => $"{Slots[i]} {part}"))})";

    internal override double LogDensity(ReadOnlySpan<double> point)
    {
        var sum = 0.0;
        for (var i = 0; i < parts.Length; i++)
        {
            sum += Slots[i].Value > 0 ? Slots[i].Value * parts[i].Density(point) : 0;
        }

        return Math.Log(sum);
    }

    internal override void FillCells(Grid grid, Span<double> cells)
    {
        var ofPart = new double[cells.Length];
        cells.Clear();
        for (var i = 0; i < parts.Length; i++)
        {
            parts[i].FillCells(grid, ofPart);
            TensorPrimitives.MultiplyAdd(ofPart, Slots[i].Value, cells, cells);
        }
    }

    internal override Model With(ReadOnlySpan<double> values)
    {
        var changed = Parts.With(parts, values[parts.Length..]);
        var weights = Normalised(Slot.With(Slots[..parts.Length], values));
        return new MixtureModel(changed, [.. weights, .. Slot.With(Slots[parts.Length..], Parts.Values(changed))]);
    }

    /// <summary>Parts that start alike would stay alike, so each free part starts from its own slice of the data.</summary>
    internal override void Guess(WeightedSample sample, Span<double> values)
    {
        static bool NeedsStart(Model part) => Array.Exists(part.Slots, slot => slot.Given.Value is null);

        values = values[parts.Length..];
        for (var i = 0; i < parts.Length; values = values[parts[i].Slots.Length..], i++)
        {
            Model[] alike = [.. parts.Where(other => NeedsStart(other) && other.GetType() == parts[i].GetType())];
            if (parts[i].HasFittedParameters)
            {
                var rank = parts.Take(i).Count(alike.Contains);
                var own = alike.Length > 1 && NeedsStart(parts[i]) ? sample.Slice(rank, alike.Length) : sample;
                parts[i].Guess(own, values[..parts[i].Slots.Length]);
            }
        }
    }

    private static IEnumerable<Slot> Normalised(Slot[] weights)
    {
        var fixedSum = weights.Where(weight => !weight.IsFitted).Sum(weight => weight.Value);
        var fittedSum = weights.Where(weight => weight.IsFitted).Sum(weight => weight.Value);
        return weights.Select(weight => weight with
        {
            Value = weight.Value * (weight.IsFitted ? (1 - fixedSum) / fittedSum : fittedSum > 0 ? 1 : 1 / fixedSum),
        });
    }
}
