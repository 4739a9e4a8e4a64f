using GofStream.Stats.Tracking;

namespace GofStream.Stats.Measured;

internal sealed partial class MeasuredTracker
{
    private const byte Version = 1;

    /// <summary>Opens what <see cref="Save"/> wrote. The settings may differ from those of then.</summary>
    /// <exception cref="InvalidDataException">The bytes are of another grid or a later version, or are damaged.</exception>
    public static MeasuredTracker Restore(
        Grid grid, TrackerSettings settings, byte[] saved, Func<Histogram, IReadOnlyDictionary<string, double[]>, MeasuredHistogram> create)
    {
        using var reader = new BinaryReader(new MemoryStream(saved));
        List<T> List<T>(Func<T> read) => [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => read())];
        LearntTolerance Variation() => new(reader.ReadDouble(), List<IReadOnlyList<double>>(() => List(reader.ReadDouble)));
        MeasuredHistogram Window() => create(
            new Histogram(grid, [.. List(reader.Read7BitEncodedInt64)]),
            List(() => (reader.ReadString(), List(reader.ReadDouble).ToArray())).ToDictionary());
        try
        {
            if (reader.ReadByte() is not Version and var version)
            {
                throw new InvalidDataException($"the state of a tracking monitor has version {version}; run the release that wrote it");
            }

            var tracker = new MeasuredTracker(grid, settings)
            {
                faultsMade = reader.ReadInt64(),
                windowsSinceFit = reader.ReadInt32(),
                variation = Variation(),
                variationAtAnchor = Variation(),
                anchor = List(Window).FirstOrDefault(),
            };
            tracker.past.WindowsInNewerSum = reader.ReadInt32();
            tracker.past.Sums.AddRange(List(Window));
            tracker.past.Recent.AddRange(List(Window));
            tracker.faults.AddRange(List(() => new MeasuredFault
            {
                Number = reader.ReadInt64(),
                Kind = (FaultKind)reader.ReadByte(),
                Change = reader.ReadDouble(),
                Changes = reader.ReadInt32(),
                GoodWindows = reader.ReadInt32(),
                Regions = List(() => ReadRegion(reader)),
            }));
            return tracker;
        }
        catch (Exception damage) when (damage is EndOfStreamException or FormatException or RefusalException or KeyNotFoundException)
        {
            throw new InvalidDataException("the state of a tracking monitor is cut short or damaged", damage);
        }
    }

    public byte[] Save()
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        void List<T>(IReadOnlyCollection<T> items, Action<T> write)
        {
            writer.Write(items.Count);
            items.ToList().ForEach(write);
        }

        void Window(MeasuredHistogram window)
        {
            List(window.Entries.Counts.ToArray(), writer.Write7BitEncodedInt64);
            List(window.Sums, sum =>
            {
                writer.Write(sum.Key);
                List(sum.Value, writer.Write);
            });
        }

        writer.Write(Version);
        writer.Write(faultsMade);
        writer.Write(windowsSinceFit);
        foreach (var learnt in new[] { variation, variationAtAnchor })
        {
            writer.Write(learnt.Spread);
            List(learnt.Modes, mode => List(mode, writer.Write));
        }

        List<MeasuredHistogram>(anchor is null ? [] : [anchor], Window);
        writer.Write(past.WindowsInNewerSum);
        List(past.Sums, Window);
        List(past.Recent, Window);
        List(faults, fault =>
        {
            writer.Write(fault.Number);
            writer.Write((byte)fault.Kind);
            writer.Write(fault.Change);
            writer.Write(fault.Changes);
            writer.Write(fault.GoodWindows);
            List(fault.Regions, region => Write(writer, region));
        });
        return stream.ToArray();
    }

    private static Region ReadRegion(BinaryReader reader)
    {
        var block = new CellBlock(reader.ReadInt32(), reader.ReadInt32(), reader.ReadInt32(), reader.ReadInt32());
        return new Region(block, reader.ReadInt64(), reader.ReadDouble(), reader.ReadDouble())
        {
            Value = new RegionValue(reader.ReadString(), reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble()),
        };
    }

    private static void Write(BinaryWriter writer, Region region)
    {
        Array.ForEach([region.Block.X0, region.Block.X1, region.Block.Y0, region.Block.Y1], writer.Write);
        writer.Write(region.Observed);
        writer.Write(region.Expected);
        writer.Write(region.PValue);
        writer.Write(region.Value!.Quantity);
        Array.ForEach([region.Value.Observed, region.Value.Expected, region.Value.Change], writer.Write);
    }
}
