namespace GofStream.Service.Api;

/// <summary>A route's body, for OpenAPI. Unlike <c>Accepts</c> it refuses no content type, so <c>curl -d</c> works.</summary>
internal sealed record RequestBody(Type Type, string ContentType);
