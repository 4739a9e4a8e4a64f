namespace GofStream.Configuration;

/// <summary>One thing that is wrong with a configuration.</summary>
/// <param name="Origin">The file and line, or the environment variable.</param>
/// <param name="Path">The key, such as <c>monitors[2].x</c>; empty for the file as a whole.</param>
/// <param name="Message">What is wrong and how to mend it.</param>
public sealed record ConfigProblem(string Origin, string Path, string Message)
{
    /// <inheritdoc/>
    public override string ToString() => Path.Length == 0 ? $"{Origin}: {Message}" : $"{Origin}: {Path}: {Message}";
}

/// <summary>A configuration that cannot be used. The message has one line for each error.</summary>
public sealed class ConfigException(IReadOnlyList<ConfigProblem> errors) : Exception(string.Join('\n', errors))
{
    /// <summary>Every error, in the order of the file.</summary>
    public IReadOnlyList<ConfigProblem> Errors { get; } = errors;
}
