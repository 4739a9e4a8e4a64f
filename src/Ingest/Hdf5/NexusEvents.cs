using System.Globalization;
using PureHDF;

namespace GofStream.Ingest;

/// <summary>
/// An NXevent_data group. Beside its own columns it has those of an ev44 message, so that one monitor reads both the live stream
/// and the file that was written from it.
/// </summary>
internal static class NexusEvents
{
    private const string PulseTime = "event_time_zero";

    public static ColumnTable Read(Hdf5Group group)
    {
        var ids = group.Find("event_id");
        var offsets = group.Find("event_time_offset") ?? group.Find("event_time_of_flight");
        if ((ids ?? offsets)?.Shape() is not [var rows])
        {
            throw new InputException(group.Elsewhere.Count > 0 ? NexusData.InAnotherFile : "it has no list of events");
        }

        List<TableColumn> columns =
        [
            .. group.Datasets.Values
                .Where(dataset =>
                    dataset.Name is not (PulseTime or "event_index") && !dataset.Name.StartsWith("cue_", StringComparison.Ordinal))
                .Where(dataset => dataset.HoldsNumbers() && dataset.Shape().SequenceEqual([rows]))
                .Select(dataset => Hdf5Columns.Of(dataset.Name, dataset)),
        ];
        if (ids is not null)
        {
            columns.Add(Hdf5Columns.Of(ColumnNames.PixelId, ids) with { IsDerived = true });
        }

        if (offsets is not null)
        {
            columns.Add(TimeOfFlight(offsets) with { IsDerived = true });
        }

        if (group.Find(PulseTime) is not { Space.Rank: 1 } times || group.Find("event_index") is not { Space.Rank: 1 } starts
            || times.Shape()[0] == 0 || times.Shape()[0] != starts.Shape()[0])
        {
            return new ColumnTable(rows, columns);
        }

        var origin =
            DateTimeOffset.TryParse(times.Text("offset"), CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var start)
            ? (start - DateTimeOffset.UnixEpoch).TotalSeconds
            : 0;
        var unit = NanosecondsPer(times.Text("units")) ?? (times.Type.Class == H5DataTypeClass.FloatingPoint ? 1e9 : 1);
        columns.Add(
            new TableColumn(PulseTime, () => PulseTimes(times, starts, rows, time => origin + (time * unit / 1e9))) { IsDerived = true });
        return new ColumnTable(rows, columns) { TimeColumn = PulseTime };
    }

    private static double? NanosecondsPer(string? unit) => unit?.ToLowerInvariant() switch
    {
        "ns" or "nanosecond" or "nanoseconds" => 1,
        "us" or "µs" or "μs" or "microsecond" or "microseconds" => 1e3,
        "ms" or "millisecond" or "milliseconds" => 1e6,
        "s" or "second" or "seconds" => 1e9,
        _ => null,
    };

    private static TableColumn TimeOfFlight(IH5Dataset offsets)
    {
        if (NanosecondsPer(offsets.Text("units")) is not { } unit)
        {
            return TableColumn.Unread(ColumnNames.TimeOfFlight, $"the file gives no unit of time; use {Names.Quote(offsets.Name)}");
        }

        var stored = Hdf5Columns.Of(ColumnNames.TimeOfFlight, offsets);
        return stored with { Read = () => stored.Read().Select(chunk => chunk.Times(unit)) };
    }

    // Each event takes the time of its pulse, in seconds since 1970. event_index gives the first event of each pulse.
    private static IEnumerable<ColumnChunk> PulseTimes(IH5Dataset times, IH5Dataset starts, long rows, Func<double, double> toSeconds)
    {
        using var time = new ColumnCursor(Hdf5Columns.Of(PulseTime, times));
        using var nextStart = new ColumnCursor(Hdf5Columns.Of(starts.Name, starts));
        var pulses = times.Shape()[0];
        var chunk = new ColumnChunk();
        var done = 0L;
        nextStart.Advance();
        for (var pulse = 1L; pulse <= pulses; pulse++)
        {
            time.Advance();
            var end = rows;
            if (pulse < pulses)
            {
                nextStart.Advance();
                end = Math.Min(long.CreateSaturating(nextStart.Values[0]), rows);
            }

            for (; done < end; done += chunk.Rows)
            {
                chunk.Clear();
                chunk.Add((int)Math.Min(end - done, 1 << 16)).Fill(toSeconds(time.Values[0]));
                yield return chunk;
            }
        }
    }
}
