using GofStream.Stats;

namespace GofStream.Configuration.Models;

/// <summary>Reads the models that have parts. Each method returns how to build the model if no error was reported.</summary>
internal static class CompositeModels
{
    public static Func<Model> Product(ModelDocument document, ModelParameters parameters, ConfigScope scope, ModelTarget target)
    {
        var factors = SideBySide(PartsOf(document, parameters, scope), scope, target with { Dimensions = null });
        return () => Model.Product(factors);
    }

    public static Func<Model> Copula(ModelDocument document, ModelParameters parameters, ConfigScope scope, ModelTarget target)
    {
        parameters.Allow("family");
        if (document.Family is null)
        {
            scope.Error("copula needs 'family'; choose from normal, clayton, frank, gumbel, joe, galambos, husler-reiss, plackett");
        }

        var theta = parameters.Read("theta", 1)[0];
        var parts = PartsOf(document, parameters, scope);
        if (parts.Count == 1)
        {
            scope["parts"].Error("a copula ties two or more coordinates, so it needs 2 parts, not 1");
        }

        var marginals = SideBySide(parts, scope, target with { Dimensions = 1 });
        return () => Model.Copula(document.Family!.Value, theta, marginals);
    }

    public static Func<Model> Mixture(ModelDocument document, ModelParameters parameters, ConfigScope scope, ModelTarget target)
    {
        var parts = new List<MixturePart>();
        foreach (var (index, part) in PartsOf(document, parameters, scope).Index())
        {
            var place = scope["parts"][index];
            if (part.Weight is null)
            {
                place.Error("a part of a mixture needs 'weight'; give a number, or 'fit' to estimate it from the data");
            }

            var weight = ModelParameters.Parse(part.Weight ?? "fit", place["weight"]);
            if (ModelReader.ReadPart(part, place, target, isInMixture: true) is { } model)
            {
                parts.Add(new MixturePart(model, weight, part.Name));
            }
        }

        return () => Model.Mixture(parts);
    }

    private static IReadOnlyList<ModelDocument> PartsOf(ModelDocument document, ModelParameters parameters, ConfigScope scope)
    {
        parameters.Allow("parts");
        if (document.Parts is not { Count: > 0 })
        {
            scope.Error($"{document.Type} needs 'parts', a list of models");
        }

        return document.Parts ?? [];
    }

    private static List<Model> SideBySide(IReadOnlyList<ModelDocument> parts, ConfigScope scope, ModelTarget target)
    {
        var models = new List<Model>();
        foreach (var (index, part) in parts.Index())
        {
            if (ModelReader.ReadPart(part, scope["parts"][index], target) is { } model)
            {
                models.Add(model);
                target = target with { FirstCoordinate = target.FirstCoordinate + model.Dimensions };
            }
        }

        return models;
    }
}
