using System.Text.Json;

namespace GofStream.Service.Notifications;

internal static class Words
{
    /// <summary>The value as messages spell it, such as <c>no-data</c>.</summary>
    public static string Of(Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());
}
