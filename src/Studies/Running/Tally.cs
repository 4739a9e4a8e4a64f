namespace GofStream.Studies;

/// <summary>Counts the rejections of each method, and how often it disagrees with the default test. Thread-safe.</summary>
internal sealed class Tally
{
    private readonly Lock gate = new();
    private readonly OrderedDictionary<string, int> rejections = [];
    private readonly Dictionary<string, int> disagreements = [];
    private int runs;

    public void Add(IReadOnlyList<(string Method, double PValue)> results)
    {
        var defaultRejects = results.Single(result => result.Method == StudyResult.Combined).PValue <= PowerStudy.Level;
        lock (gate)
        {
            runs++;
            foreach (var (method, pValue) in results)
            {
                var rejects = pValue <= PowerStudy.Level;
                rejections[method] = rejections.GetValueOrDefault(method) + (rejects ? 1 : 0);
                disagreements[method] = disagreements.GetValueOrDefault(method) + (rejects == defaultRejects ? 0 : 1);
            }
        }
    }

    public OrderedDictionary<string, Estimate> Rates(int? sharedNullSize) =>
        new(rejections.Select(method => KeyValuePair.Create(method.Key, Estimate.OfShare(method.Value, runs, sharedNullSize))));

    public Dictionary<string, Estimate> Leads(int? sharedNullSize) => rejections.ToDictionary(
        method => method.Key,
        method => method.Key == StudyResult.Combined
            ? default
            : Estimate.OfDifference(rejections[StudyResult.Combined], method.Value, disagreements[method.Key], runs, sharedNullSize));
}
