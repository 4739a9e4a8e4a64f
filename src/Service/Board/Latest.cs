namespace GofStream.Service.Board;

/// <summary>Items by id. When full it drops the oldest by their own time, in whatever order they came. Not thread-safe.</summary>
internal sealed class Latest<T>(int capacity)
    where T : class
{
    private readonly Dictionary<string, T> items = [];
    private readonly PriorityQueue<string, DateTimeOffset> ages = new();

    public IEnumerable<T> Items => items.Values;

    public T? Find(string id) => items.GetValueOrDefault(id);

    public void Set(string id, DateTimeOffset time, T item)
    {
        if (!items.ContainsKey(id))
        {
            ages.Enqueue(id, time);
        }

        items[id] = item;
        if (items.Count > capacity)
        {
            items.Remove(ages.Dequeue());
        }
    }
}
