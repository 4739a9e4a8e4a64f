using GofStream.Ingest;
using GofStream.Stats;

namespace GofStream.Configuration.Models;

/// <summary>Turns the description of a model into a <see cref="Model"/>.</summary>
public static class ModelReader
{
    private static readonly string[] Types = [.. SimpleModels.ByType.Keys, "product", "copula", "mixture", "conditional"];

    /// <summary>Reports every error to the scope, and then returns null.</summary>
    public static Model? Read(ModelDocument document, ConfigScope scope, ModelTarget target)
    {
        var gridDimensions = target.Grid is { } grid ? grid.Y is null ? 1 : 2 : (int?)null;
        return ReadPart(document, scope, target with { Dimensions = target.Dimensions ?? gridDimensions });
    }

    /// <summary>Reads <c>uniform</c>, a path, or a description in braces, as a command line gives them.</summary>
    /// <exception cref="ConfigException">With every error.</exception>
    public static Model Load(string model, ModelTarget target)
    {
        Model? Validate(ModelDocument document, ConfigScope scope) => Read(document, scope, target);

        var isInline = model.TrimStart().StartsWith('{');
        if (!isInline && ModelFile.IsDescription(model))
        {
            return ConfigLoader.Load<ModelDocument, Model?>(model, Validate)!;
        }

        try
        {
            var text = isInline ? model : $"'{model.Replace("'", "''", StringComparison.Ordinal)}'";
            return ConfigLoader.Parse<ModelDocument, Model?>(text, Validate)!;
        }
        catch (ConfigException refusal)
        {
            throw new ConfigException([.. refusal.Errors.Select(error => error with { Origin = "model" })]);
        }
    }

    internal static Model? ReadPart(ModelDocument document, ConfigScope scope, ModelTarget target, bool isInMixture = false)
    {
        if (!isInMixture)
        {
            RefuseMixtureKeys(document, scope);
        }

        var type = document.Type.ToLowerInvariant();
        if (!Types.Contains(type) && !Path.HasExtension(type) && !File.Exists(scope.ResolvePath(document.Type)))
        {
            scope.Error($"{Names.Quote(document.Type)} is neither a file nor a model; {Suggestions.Hint(type, Types)}");
            return null;
        }

        var parameters = new ModelParameters(document, scope);
        var build = Prepare(type, document, parameters, scope, target);
        var model = build is null || scope.HasErrors ? null : scope.Try(build);
        if (type != "uniform")
        {
            model = CutOff(model, parameters, scope, model?.Dimensions ?? target.Dimensions ?? parameters.Dimensions);
        }

        parameters.RefuseOthers();
        if (model is not null && target.Dimensions is { } wanted && model.Dimensions != wanted)
        {
            scope.Error(
                $"the model has {model.Dimensions} coordinates where {wanted} are needed; give it one for each of the data's");
        }

        return scope.HasErrors ? null : model;
    }

    internal static void RefuseMixtureKeys(ModelDocument document, ConfigScope scope)
    {
        if ((document.Weight ?? document.Name) is not null)
        {
            scope[document.Weight is null ? "name" : "weight"].Error("belongs to the parts of a mixture; remove it");
        }
    }

    /// <summary>Reads all that a type needs. Building waits until that is known to be free of errors.</summary>
    private static Func<Model?>? Prepare(
        string type, ModelDocument document, ModelParameters parameters, ConfigScope scope, ModelTarget target)
    {
        var size = target.Dimensions ?? parameters.Dimensions;
        Parameter[] Correlations() => parameters.Read("correlation", size * (size - 1) / 2, _ => 0);
        Model Product(Parameter[][] keys, Func<Parameter[], Model> build) =>
            Model.Product([.. Enumerable.Range(0, size).Select(i => build([.. keys.Select(values => values[i])]))]);

        switch (type)
        {
            case "uniform":
                var min = parameters.Read("min", size, i => target.AxisOf(i)?.Min ?? Parameter.Fit);
                var max = parameters.Read("max", size, i => target.AxisOf(i)?.Max ?? Parameter.Fit);
                return () => Product([min, max], p => Model.Uniform(p[0], p[1]));
            case "normal":
                var (mean, sd, correlation) = (parameters.Read("mean", size), parameters.Read("sd", size), Correlations());
                return () => Model.Normal(mean, sd, correlation);
            case "t":
                var freedom = parameters.Read("freedom", 1)[0];
                var (location, scale, pairs) =
                    (parameters.Read("location", size), parameters.Read("scale", size), Correlations());
                return () => Model.StudentT(freedom, location, scale, pairs);
            case "product":
                return CompositeModels.Product(document, parameters, scope, target);
            case "copula":
                return CompositeModels.Copula(document, parameters, scope, target);
            case "mixture":
                return CompositeModels.Mixture(document, parameters, scope, target);
            case "conditional":
                return ConditionalReader.Read(document, parameters, scope, target);
            case var _ when SimpleModels.ByType.TryGetValue(type, out var family):
                var values = Array.ConvertAll(family.Keys, key => parameters.Read(key, size));
                return () => Product(values, family.Build);
            default:
                return () => ModelFile.Read(scope.ResolvePath(document.Type), scope, target);
        }
    }

    private static Model? CutOff(Model? model, ModelParameters parameters, ConfigScope scope, int dimensions)
    {
        var min = parameters.Limits("min", dimensions, double.NegativeInfinity);
        var max = parameters.Limits("max", dimensions, double.PositiveInfinity);
        var isWhole = min.All(double.IsNegativeInfinity) && max.All(double.IsPositiveInfinity);
        return model is null || isWhole || scope.HasErrors ? model : scope.Try(() => model.Within(min, max));
    }
}
