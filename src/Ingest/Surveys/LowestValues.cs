namespace GofStream.Ingest;

/// <summary>The few lowest of some values, each with how often it came.</summary>
internal sealed class LowestValues
{
    public const int Kept = 5;

    private readonly SortedList<double, long> counts = [];
    private double threshold = double.PositiveInfinity;

    public IEnumerable<(double Value, long Count)> Rising => counts.Select(pair => (pair.Key, pair.Value));

    public void Add(double value)
    {
        if (value > threshold)
        {
            return;
        }

        counts[value] = counts.GetValueOrDefault(value) + 1;
        if (counts.Count > Kept)
        {
            counts.RemoveAt(Kept);
        }

        threshold = counts.Count == Kept ? counts.GetKeyAtIndex(Kept - 1) : threshold;
    }
}
