namespace GofStream.Service.Notifications;

/// <summary>Links into the shift page.</summary>
internal sealed class PageLinks(Uri page)
{
    /// <summary>For want of a configured address: the one that the service listens on, with this machine's name for a wildcard.</summary>
    public static PageLinks ForListener(string address)
    {
        var url = new UriBuilder(address);
        url.Host = url.Host is "[::]" or "0.0.0.0" ? Environment.MachineName : url.Host;
        return new(url.Uri);
    }

    public string Of(string monitor) => $"{page.AbsoluteUri.TrimEnd('/')}/#/monitors/{Uri.EscapeDataString(monitor)}";
}
