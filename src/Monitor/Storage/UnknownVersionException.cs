namespace GofStream.Monitor;

/// <summary>Stored data have a format that this release does not know. They must be left as they are.</summary>
public sealed class UnknownVersionException(string message) : Exception(message)
{
    internal static void ThrowIfNot(int known, int found, string what)
    {
        if (found != known)
        {
            throw new UnknownVersionException(
                $"The {what} has format version {found}, and this release reads version {known}. Run the release that wrote it.");
        }
    }
}
