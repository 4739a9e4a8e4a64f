namespace GofStream.Service.Board;

/// <summary>Items by id. When full it drops the oldest by their own time, in whatever order they came. Not thread-safe.</summary>
internal sealed class Latest<T>(int capacity)
    where T : class
{
    private readonly Dictionary<string, T> _items = [];
    private readonly PriorityQueue<string, DateTimeOffset> _ages = new();

    public IEnumerable<T> Items => _items.Values;

    public T? Find(string id) => _items.GetValueOrDefault(id);

    public void Set(string id, DateTimeOffset time, T item)
    {
        if (!_items.ContainsKey(id))
        {
            _ages.Enqueue(id, time);
        }

        _items[id] = item;
        if (_items.Count > capacity)
        {
            _items.Remove(_ages.Dequeue());
        }
    }
}
