namespace GofStream.Studies;

/// <summary>Counts the rejections of each method. Thread-safe.</summary>
internal sealed class Tally
{
    private readonly Lock gate = new();
    private readonly OrderedDictionary<string, int> rejections = [];
    private int runs;

    public void Add(IEnumerable<(string Method, double PValue)> results)
    {
        lock (gate)
        {
            runs++;
            foreach (var (method, pValue) in results)
            {
                rejections[method] = rejections.GetValueOrDefault(method) + (pValue <= PowerStudy.Level ? 1 : 0);
            }
        }
    }

    public OrderedDictionary<string, Estimate> Rates(int? sharedNullSize) =>
        new(rejections.Select(method => KeyValuePair.Create(method.Key, Estimate.OfShare(method.Value, runs, sharedNullSize))));
}
