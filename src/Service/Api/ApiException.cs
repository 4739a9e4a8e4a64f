using Microsoft.AspNetCore.Http;

namespace GofStream.Service.Api;

/// <summary>Ends a request with a problem document. The message says what is wrong and how to mend it.</summary>
internal sealed class ApiException(int status, string message) : Exception(message)
{
    public int Status => status;

    public static ApiException BadRequest(string message) => new(StatusCodes.Status400BadRequest, message);
}
