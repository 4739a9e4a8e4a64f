using System.Text;
using GofStream.Contracts;
using GofStream.Service.Api;

namespace GofStream.Page.Tests.Api;

public sealed class CommandReaderTests
{
    [Fact]
    public void A_command_gets_the_time_of_the_service_and_an_id_with_its_keys_in_any_order()
    {
        var mask = Assert.IsType<AddMask>(
            Read("\uFEFF" + """{"x": [1, 2], "monitor": "a/b", "time": "1999-01-01T00:00:00Z", "action": "mask"}"""));

        Assert.Equal(("a/b", Samples.Noon), (mask.Monitor, mask.Time));
        Assert.Equal([1, 2], mask.X);
        Assert.NotEqual(mask.Id, Read("""{"action": "unsilence", "monitor": "a"}""").Id);
        Assert.Equal("mine", Read("""{"action": "unsilence", "monitor": "a", "id": "mine"}""").Id);
    }

    [Theory]
    [InlineData("", "must be JSON")]
    [InlineData("[]", "not an object")]
    [InlineData("""{"action": "mask", "monitor": "a", "monitor": "b"}""", "must be JSON")]
    [InlineData("""{"action": "mask", "monitor": "\ud800"}""", "must be JSON")]
    [InlineData("""{"action": 3}""", "action must be one of acknowledge, silence")]
    [InlineData("""{"action": "mask"}""", "mask needs monitor")]
    [InlineData("""{"action": "mask", "monitor": null}""", "mask needs monitor")]
    [InlineData("""{"action": "mask", "monitor": "a", "x": [1, 2], "yy": [1, 2]}""", "no key 'yy'")]
    [InlineData("""{"action": "mask", "monitor": "a", "x": [1.5, 2]}""", "x must be the first and the last bin")]
    [InlineData("""{"action": "mask", "monitor": "a", "id": ""}""", "id must not be empty")]
    [InlineData("""{"action": "silence", "monitor": "a"}""", "silence needs until: a time such as")]
    [InlineData("""{"action": "silence", "monitor": "a", "until": "2h"}""", "until must be a time such as")]
    [InlineData("""{"action": "acknowledge", "monitor": "a", "kind": "shapes"}""", "kind must be shape, trend, rate or no-data")]
    [InlineData("""{"action": "acknowledge", "monitor": "a", "coment": "hi"}""", "did you mean 'comment'?")]
    public void A_mistake_is_refused_with_its_key(string json, string expected) =>
        Assert.Contains(expected, Assert.Throws<ApiException>(() => Read(json)).Message);

    [Fact]
    public void A_comment_has_a_limit() => Assert.Contains(
        "comment has 1001 characters; the limit is 1000",
        Assert.Throws<ApiException>(() =>
            Read($$"""{"action": "acknowledge", "monitor": "a", "comment": "{{new string('x', 1001)}}"}""")).Message);

    private static OperatorCommand Read(string json) => CommandReader.Read(Encoding.UTF8.GetBytes(json), Samples.Noon);
}
