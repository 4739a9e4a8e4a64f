namespace GofStream.Service.Notifications;

internal static class Credentials
{
    /// <summary>The user and password that an address holds; empty where it has none.</summary>
    public static (string User, string Password) Of(Uri url)
    {
        var parts = url.UserInfo.Split(':', 2);
        return (Uri.UnescapeDataString(parts[0]), Uri.UnescapeDataString(parts.ElementAtOrDefault(1) ?? ""));
    }
}
