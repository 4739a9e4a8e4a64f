namespace GofStream.Monitor;

/// <summary>Stored data have a format that this release does not know. They must be left as they are.</summary>
public sealed class UnknownVersionException(string message) : Exception(message)
{
    internal static void ThrowIfUnknown(int newest, int found, string what)
    {
        if (found < 1 || found > newest)
        {
            throw new UnknownVersionException(
                $"The {what} has format version {found}, and this release reads up to version {newest}. Run the release that wrote it.");
        }
    }
}
