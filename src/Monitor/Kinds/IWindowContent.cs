using GofStream.Monitor.Windows;

namespace GofStream.Monitor.Kinds;

/// <summary>What an open window gathers beside its counts.</summary>
internal interface IWindowContent
{
    /// <summary>The most numbers that it holds, which limits the windows that may be open at once.</summary>
    long Size { get; }

    /// <summary>The most entries that it keeps; null for all.</summary>
    int? Limit { get; }

    /// <summary>Takes a part that the window has not counted yet.</summary>
    void Add(BatchPart part, Window window);

    /// <summary>The <see cref="DataArrays.Values"/> of the closed window.</summary>
    IReadOnlyDictionary<string, double[]> Close();

    /// <summary>Itself in a stored form of its own.</summary>
    byte[] Save();
}
