using System.Net;
using System.Net.Sockets;

namespace GofStream.Deploy.Tests.Programs;

internal static class Loopback
{
    // Below the range from which the system picks, so that no other test's server is given the port before it is used.
    private static int lastPort = Random.Shared.Next(20_000, 30_000);

    public static int FreePort()
    {
        while (true)
        {
            var port = Interlocked.Increment(ref lastPort);
            try
            {
                using var listener = new TcpListener(IPAddress.Loopback, port);
                listener.Start();
                return port;
            }
            catch (SocketException taken) when (taken.SocketErrorCode == SocketError.AddressAlreadyInUse)
            {
                // Try the next.
            }
        }
    }

    /// <summary>Waits until a server that is starting answers this path with success.</summary>
    public static Task AnswersAsync(HttpClient http, string path, ChildProcess server) => Eventually.TrueAsync(
        async () =>
        {
            Assert.False(server.HasExited, $"The server ended.\n{server.Errors}");
            try
            {
                using var response = await http.GetAsync(path);
                return response.IsSuccessStatusCode;
            }
            catch (HttpRequestException)
            {
                return false;
            }
        },
        () => $"{path} does not answer.\n{server.Errors}");
}
