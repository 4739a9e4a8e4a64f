using System.Buffers.Binary;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;

namespace GofStream.Service.Tests.Security;

/// <summary>
/// As much of a broker as a SASL/PLAIN login over TLS needs. It turns every login down, and quotes it in its answer.
/// </summary>
internal sealed class LoginDesk : IDisposable
{
    private const short SaslHandshake = 17;
    private const short ApiVersions = 18;
    private const short SaslAuthenticate = 36;

    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly X509Certificate2 certificate;

    public LoginDesk()
    {
        using var key = RSA.Create(2048);
        var request = new CertificateRequest("CN=127.0.0.1", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        using var made = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        certificate = X509CertificateLoader.LoadPkcs12(made.Export(X509ContentType.Pkcs12), null);
        listener.Start();
        _ = AcceptAsync();
    }

    public string Address => listener.LocalEndpoint.ToString()!;

    public string CertificatePem => certificate.ExportCertificatePem();

    /// <summary>The last login, as <c>USER PASSWORD</c>.</summary>
    public string? Login { get; private set; }

    public void Dispose()
    {
        listener.Dispose();
        certificate.Dispose();
    }

    private static byte[] Int16(int value) => [(byte)(value >> 8), (byte)value];

    private static byte[] Int32(int value) => [.. Int16(value >> 16), .. Int16(value)];

    private static byte[] Text(string text) => [.. Int16(text.Length), .. Encoding.ASCII.GetBytes(text)];

    private static byte[] Supports(short api, int newest) => [.. Int16(api), .. Int16(0), .. Int16(newest)];

    // These loops end with an exception when the listener or the client closes, and nobody awaits them.
    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = ServeAsync(await listener.AcceptTcpClientAsync());
        }
    }

    private async Task ServeAsync(TcpClient client)
    {
        using var connection = client;
        await using var stream = new SslStream(client.GetStream());
        await stream.AuthenticateAsServerAsync(certificate);
        while (true)
        {
            var size = new byte[4];
            await stream.ReadExactlyAsync(size);
            var request = new byte[BinaryPrimitives.ReadInt32BigEndian(size)];
            await stream.ReadExactlyAsync(request);
            var answer = AnswerTo(request);
            await stream.WriteAsync((byte[])[.. Int32(answer.Length + 4), .. request[4..8], .. answer]);
        }
    }

    // A request is its API, version, correlation id, client id and body.
    private byte[] AnswerTo(byte[] request)
    {
        const int UnsupportedVersion = 35, LoginFailed = 58;
        switch (BinaryPrimitives.ReadInt16BigEndian(request))
        {
            case ApiVersions:
                var error = BinaryPrimitives.ReadInt16BigEndian(request.AsSpan(2)) == 0 ? 0 : UnsupportedVersion;
                byte[] apis = [.. Supports(SaslHandshake, 1), .. Supports(ApiVersions, 0), .. Supports(SaslAuthenticate, 0)];
                return [.. Int16(error), .. Int32(3), .. apis];
            case SaslHandshake:
                return [.. Int16(0), .. Int32(1), .. Text("PLAIN")];
            default:
                var body = 10 + BinaryPrimitives.ReadInt16BigEndian(request.AsSpan(8));
                Login = Encoding.UTF8.GetString(request.AsSpan(body + 4)).Replace('\0', ' ').Trim();
                return [.. Int16(LoginFailed), .. Text($"No such login: {Login}"), .. Int32(0)];
        }
    }
}
