using System.Text.RegularExpressions;
using GofStream.Configuration;

namespace GofStream.Service.Security;

/// <summary>The configured secrets, so that text from other libraries can be cleared of them before anyone sees it.</summary>
internal sealed partial class Secrets(KafkaSettings kafka, string? token = null)
{
    private readonly string[] values =
    [
        .. kafka.Client.Where(setting => SecretKey().IsMatch(setting.Key)).Select(setting => setting.Value).Append(token)
            .OfType<string>().Where(value => value.Length > 0).OrderByDescending(value => value.Length),
    ];

    public string Hide(string text) =>
        values.Aggregate(text, (rest, value) => rest.Replace(value, "[secret]", StringComparison.Ordinal));

    [GeneratedRegex(@"password|passphrase|secret|key\.pem|oauthbearer\.config|jaas")]
    private static partial Regex SecretKey();
}
