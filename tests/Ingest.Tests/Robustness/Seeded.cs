using CsCheck;

namespace GofStream.Ingest.Tests;

internal static class Seeded
{
    /// <summary>
    /// The same cases on every run: CsCheck's own seed fixes only the first. GOFSTREAM_TEST_CASES multiplies their number.
    /// </summary>
    public static IEnumerable<T> Cases<T>(Gen<T> generator, int count)
    {
        var random = new PCG(stream: 1, seed: 20_260_301);
        var factor = int.TryParse(Environment.GetEnvironmentVariable("GOFSTREAM_TEST_CASES"), out var given) ? given : 1;
        return Enumerable.Range(0, count * factor).Select(i => generator.Generate(random, null, out _));
    }
}
