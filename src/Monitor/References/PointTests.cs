using GofStream.Stats;

namespace GofStream.Monitor;

internal static class PointTests
{
    public static TestResult Test(Points data, object reference, TestOptions options) =>
        throw new ArgumentException("unbinned tests are not available yet");
}
