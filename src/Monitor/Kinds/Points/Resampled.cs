using GofStream.Stats;

namespace GofStream.Monitor.Kinds;

/// <summary>The distribution of some events themselves: it draws from them, with replacement.</summary>
internal sealed class Resampled(Points events) : IPointModel
{
    public int Count => events.Count;

    public int Dimensions => events.Dimensions;

    public void Draw(Random random, Span<double> point) => events[random.Next(Count)].CopyTo(point);
}
