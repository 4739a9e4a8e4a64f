namespace GofStream.Service.Hosting;

/// <summary>The service cannot go on until an operator mends something. The message says what, and how.</summary>
public sealed class ServiceException(string message, Exception? cause = null) : IOException(message, cause);
