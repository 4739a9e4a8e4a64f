using System.Text.Json.Nodes;
using Xunit;

namespace GofStream.Support;

public static class JsonAssert
{
    /// <summary>Every value of the old document is at the same place in the new one, which may have further keys.</summary>
    public static void HoldsAllOf(JsonNode? old, JsonNode? now)
    {
        switch (old)
        {
            case JsonObject keys:
                Assert.All(keys, pair => HoldsAllOf(pair.Value, now?[pair.Key]));
                break;
            case JsonArray items:
                Assert.Equal((old.GetPath(), items.Count), (now?.GetPath(), now?.AsArray().Count));
                Assert.All(items, (item, index) => HoldsAllOf(item, now![index]));
                break;
            default:
                Assert.Equal((old?.GetPath(), old?.ToJsonString()), (now?.GetPath(), now?.ToJsonString()));
                break;
        }
    }
}
