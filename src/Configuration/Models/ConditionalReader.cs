using GofStream.Ingest;
using GofStream.Stats;

namespace GofStream.Configuration.Models;

/// <summary>Reads a conditional model: any model for x, and a distribution of y whose values are formulas.</summary>
internal static class ConditionalReader
{
    /// <summary>Returns how to build the model if no error was reported.</summary>
    public static Func<Model>? Read(ModelDocument document, ModelParameters parameters, ConfigScope scope, ModelTarget target)
    {
        parameters.Allow("parts");
        parameters.Allow("parameters");
        if (document.Parts is not [var ofX, var ofY])
        {
            scope.Error("conditional needs 'parts', a list of 2 models: that of x, and that of y given x");
            return null;
        }

        var x = ModelReader.ReadPart(ofX, scope["parts"][0], target with { Dimensions = 1 });
        var named = ReadNamed(document.Parameters ?? new Dictionary<string, string>(), scope["parameters"]);
        var y = new Dependent(ofY, scope["parts"][1], named.Keys);
        if (!scope.HasErrors)
        {
            foreach (var unused in named.Keys.Except(y.UsedNames))
            {
                scope["parameters"][unused].Error("is in no formula; use it or remove it");
            }
        }

        return () => Model.Conditional(x!, named, y.At, y.ToString());
    }

    private static OrderedDictionary<string, Parameter> ReadNamed(IReadOnlyDictionary<string, string> texts, ConfigScope scope)
    {
        var named = new OrderedDictionary<string, Parameter>();
        foreach (var (name, text) in texts.OrderBy(entry => entry.Key, StringComparer.Ordinal))
        {
            if (!FormulaParser.CanNameParameter(name))
            {
                scope[name].Error("cannot stand in a formula; start with a letter, go on with letters and digits, and avoid x, fit "
                    + "and the names of functions");
            }

            named[name] = ModelParameters.Parse(text, scope[name]);
        }

        return named;
    }

    /// <summary>The distribution of y at any x.</summary>
    private sealed class Dependent
    {
        private readonly List<string> description = [];
        private readonly Func<Parameter[], Model>? build;
        private readonly Formula[] formulas = [];
        private readonly double[] min = [double.NegativeInfinity];
        private readonly double[] max = [double.PositiveInfinity];

        public Dependent(ModelDocument document, ConfigScope scope, IEnumerable<string> names)
        {
            var type = document.Type.ToLowerInvariant();
            if (!SimpleModels.ByType.TryGetValue(type, out var family))
            {
                scope.Error($"y given x cannot be {Names.Quote(document.Type)}; {Suggestions.Hint(type, [.. SimpleModels.ByType.Keys])}");
                return;
            }

            ModelReader.RefuseMixtureKeys(document, scope);
            var parameters = new ModelParameters(document, scope);
            Formula Parse(string text, ConfigScope place)
            {
                description.Add(string.Concat(text.Where(letter => !char.IsWhiteSpace(letter))));
                return Scalars.TryNumber(text, out var number)
                    ? (_, _) => number
                    : place.Try(() => FormulaParser.Parse(text, names, UsedNames))!;
            }

            description.Add(type);
            build = family.Build;
            formulas = Array.ConvertAll(family.Keys, key => parameters.ReadFormula(key, Parse));
            if (type != "uniform")
            {
                min = parameters.Limits("min", 1, double.NegativeInfinity);
                max = parameters.Limits("max", 1, double.PositiveInfinity);
            }

            parameters.RefuseOthers();
        }

        public HashSet<string> UsedNames { get; } = [];

        private bool IsCutOff => !double.IsNegativeInfinity(min[0]) || !double.IsPositiveInfinity(max[0]);

        public Model At(double x, IReadOnlyList<double> values)
        {
            var whole = build!(Array.ConvertAll(formulas, formula => (Parameter)formula(x, values)));
            return IsCutOff ? whole.Within(min, max) : whole;
        }

        public override string ToString() => FormattableString.Invariant($"{string.Join(' ', description)} within [{min[0]}, {max[0]}]");
    }
}
