using System.ComponentModel;

namespace GofStream.Configuration;

/// <summary>The <c>http</c> section as it is written.</summary>
public sealed record HttpDocument
{
    [Description("The bearer token that requests must carry to change anything. "
        + "Without one, a service that listens beyond loopback is read-only.")]
    [Secret]
    public string? Token { get; init; }

    /// <summary>Says nothing of the token.</summary>
    public override string ToString() => nameof(HttpDocument);

    internal static HttpDocument Validate(HttpDocument? document, ConfigScope scope)
    {
        // A secret made from a file often ends in a line break.
        var token = document?.Token?.Trim();
        if (token is not null && (token.Length == 0 || token.Any(character => character is <= ' ' or > '~')))
        {
            scope["token"].Error("must be printable ASCII without spaces; 'openssl rand -hex 24' makes one");
        }
        else if (token?.Length < 16)
        {
            scope["token"].Warn("is short enough to guess; 'openssl rand -hex 24' makes a good one");
        }

        return new() { Token = token };
    }
}
