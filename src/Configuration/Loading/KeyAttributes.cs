namespace GofStream.Configuration;

/// <summary>Marks a key whose value, and all below it, is never repeated in an error.</summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class SecretAttribute : Attribute;

/// <summary>Marks the key that a bare value stands for: <c>model: uniform</c> for <c>model: { type: uniform }</c>.</summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class ShorthandAttribute : Attribute;
