using System.Net;
using System.Net.Sockets;

namespace GofStream.Deploy.Tests.Programs;

internal static class Loopback
{
    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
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
