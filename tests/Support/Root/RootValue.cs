namespace GofStream.Support;

/// <summary>
/// An object for <see cref="RootWriter"/>. Its members are stored in the order given, and the file describes them so; each class
/// has only the members that a reader needs, which no release of ROOT would write.
/// </summary>
public sealed record RootValue(string ClassName, params (string Name, object? Value)[] Members)
{
    public static RootValue Named(string name) => new("TNamed", ("fName", name), ("fTitle", ""));

    public static RootValue List(string className, params RootValue?[] items) => new(className, ("", items));

    /// <summary>An axis from 0 with bins of width 1.</summary>
    public static RootValue Axis(int bins, params string[] labels)
    {
        RootValue[] named = [.. labels.Select((label, i) => new RootValue("TObjString", ("fUniqueID", i + 1), ("fString", label)))];
        return new(
            "TAxis", ("fXmax", (double)bins), ("fLabels", new RootPointer(List("THashList", named))), ("fXmin", 0.0), ("fNbins", bins));
    }

    /// <summary>A TH1D or TH2D. The cells include the flow bins, and x runs fastest.</summary>
    public static RootValue Histogram(string name, RootValue x, RootValue? y, double[] cells, double[]? squaredWeights = null) => new(
        y is null ? "TH1D" : "TH2D",
        ("BASE", new RootValue(
            "TH1", ("BASE", Named(name)), (
                "fSumw2", squaredWeights ?? []), ("fYaxis", y ?? Axis(1)), ("fXaxis", x), ("fEntries", cells.Sum()))),
        ("BASE", new RootValue("TArrayD", ("", cells))));

    /// <summary>A TH1D with empty flow bins.</summary>
    public static RootValue Histogram(string name, params double[] counts) => Histogram(name, Axis(counts.Length), null, [0, .. counts, 0]);

    public static RootValue Profile(string name, double[] counts, double[] sums, double[] squares) => new(
        "TProfile",
        ("BASE", Histogram(name, Axis(counts.Length), null, [0, .. sums, 0], [0, .. squares, 0])),
        ("fBinEntries", (double[])[0, .. counts, 0]));

    public static RootValue Efficiency(string name, double[] counts, double[] passed) => new(
        "TEfficiency",
        ("BASE", Named(name)),
        ("fPassedHistogram", new RootPointer(Histogram("passed", passed))),
        ("fTotalHistogram", new RootPointer(Histogram("total", counts))));
}

/// <summary>A member that points to its object. An object that is pointed to twice is stored once.</summary>
public sealed record RootPointer(RootValue? Target);
