using System.Text.RegularExpressions;
using GofStream.Ingest;
using GofStream.Stats;

namespace GofStream.Configuration.Models;

/// <summary>Reads the parameters of one model, and remembers which were asked for so that the rest can be refused.</summary>
internal sealed partial class ModelParameters(ModelDocument document, ConfigScope scope)
{
    private readonly Dictionary<string, IReadOnlyList<string>?> given = new()
    {
        ["min"] = document.Min,
        ["max"] = document.Max,
        ["mean"] = document.Mean,
        ["sd"] = document.Sd,
        ["correlation"] = document.Correlation,
        ["freedom"] = document.Freedom,
        ["location"] = document.Location,
        ["scale"] = document.Scale,
        ["rate"] = document.Rate,
        ["shape"] = document.Shape,
        ["mu"] = document.Mu,
        ["sigma"] = document.Sigma,
        ["a"] = document.A,
        ["b"] = document.B,
        ["theta"] = document.Theta,
    };

    private readonly List<string> asked = [];

    /// <summary>The number of coordinates that the longest list implies.</summary>
    public int Dimensions => Math.Max(1, given.Where(key => key.Key != "correlation").Max(key => key.Value?.Count ?? 1));

    public static Parameter Parse(string text, ConfigScope scope)
    {
        var fit = FitWords().Match(text);
        var number = fit.Success ? fit.Groups["start"].Value : text;
        if (fit.Success && number.Length == 0)
        {
            return Parameter.Fit;
        }

        if (Scalars.TryNumber(number, out var value))
        {
            return fit.Success ? Parameter.FitFrom(value) : value;
        }

        scope.Error($"expected a number, 'fit' or 'fit from 1.5', not {Names.Quote(text)}");
        return Parameter.Fit;
    }

    /// <summary>As many values as asked for, even after an error. Without a fallback the key must be given.</summary>
    public Parameter[] Read(string key, int count, Func<int, Parameter>? fallback = null)
    {
        if (given[key] is null && fallback is null)
        {
            scope.Error($"{document.Type} needs '{key}'; give a number, or 'fit' to estimate it from the data");
        }

        return Each(key, count, Parse, fallback ?? (_ => Parameter.Fit));
    }

    /// <summary>A key that must be given, with one formula.</summary>
    public Formula ReadFormula(string key, Func<string, ConfigScope, Formula> parse)
    {
        if (given[key] is null)
        {
            scope.Error($"{document.Type} needs '{key}'; give a number or a formula, such as 1 + 2 * x");
        }

        return Each(key, 1, parse, _ => (_, _) => double.NaN)[0];
    }

    public double[] Limits(string key, int count, double none) => Each(key, count, ParseLimit, _ => none);

    public void Allow(string key) => asked.Add(key);

    public void RefuseOthers()
    {
        var others = given.Where(key => key.Value is not null).Select(key => key.Key)
            .Concat(document.Parts is null ? [] : ["parts"])
            .Concat(document.Parameters is null ? [] : ["parameters"])
            .Concat(document.Family is null ? [] : ["family"]);
        foreach (var key in others.Except(asked))
        {
            scope[key].Error($"{document.Type} has no '{key}'; it takes {Suggestions.List(asked)}");
        }
    }

    private static double ParseLimit(string text, ConfigScope scope)
    {
        if (Infinity().IsMatch(text))
        {
            return text.StartsWith('-') ? double.NegativeInfinity : double.PositiveInfinity;
        }

        if (!Scalars.TryNumber(text, out var value))
        {
            scope.Error($"expected a number, inf or -inf, not {Names.Quote(text)}; only the limits of uniform can be fitted");
        }

        return value;
    }

    [GeneratedRegex(@"^\s*fit(\s+from\s+(?<start>\S+))?\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex FitWords();

    [GeneratedRegex(@"^[+-]?\.?inf(inity)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Infinity();

    private T[] Each<T>(string key, int count, Func<string, ConfigScope, T> parse, Func<int, T> fallback)
    {
        Allow(key);
        var texts = given[key];
        if (texts?.Count == 1 && count > 0)
        {
            return [.. Enumerable.Repeat(parse(texts[0], scope[key]), count)];
        }

        if (texts is not null && texts.Count != count)
        {
            scope[key].Error(count == 0 ? "needs two or more coordinates; remove it"
                : $"has {texts.Count} values; give {(count == 1 ? "one" : $"one for all, or {count}")}");
        }

        return [.. Enumerable.Range(0, count).Select(i => texts?.Count == count ? parse(texts[i], scope[key][i]) : fallback(i))];
    }
}
