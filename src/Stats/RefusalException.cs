namespace GofStream.Stats;

/// <summary>
/// Data or settings that cannot be used. The message says what is wrong and how to mend it, and is fit to show as it is.
/// Any other <see cref="ArgumentException"/> is a mistake in the calling code.
/// </summary>
/// <param name="message">What is wrong and how to mend it.</param>
public sealed class RefusalException(string message) : ArgumentException(message);
