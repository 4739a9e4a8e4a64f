namespace GofStream.Ingest;

/// <summary>The members of a ROOT object, whether it came from a file or as JSON. One that is missing is refused.</summary>
internal interface IRootObject
{
    string ClassName { get; }

    /// <summary>The names that an axis gives to its bins, which count from 1.</summary>
    IEnumerable<(long Bin, string Text)> Labels { get; }

    bool Has(string name);

    double Number(string name);

    long Whole(string name);

    string? Text(string name);

    IRootObject Object(string name);

    double[] Numbers(string name, int length, bool mayBeEmpty);
}
