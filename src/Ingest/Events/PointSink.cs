using System.Buffers;
using GofStream.Contracts;

namespace GofStream.Ingest;

/// <summary>Keeps events as points: the coordinates of one after another.</summary>
/// <param name="binning">With its defaults filled in.</param>
/// <param name="mostCoordinates">The limit on the points that are kept.</param>
internal sealed class PointSink(Binning binning, int mostCoordinates) : EventSink(binning)
{
    private ArrayBufferWriter<double>? points;

    public ReadOnlyMemory<double> Points => points?.WrittenMemory ?? default;

    public override void Reserve(int events)
    {
        var coordinates = (long)events * Binning.Columns.Count;
        if (Points.Length + coordinates > mostCoordinates)
        {
            throw new InputException(
                $"its points have more than the limit of {mostCoordinates:N0} coordinates; use fewer events", Reasons.Limit);
        }

        points ??= new ArrayBufferWriter<double>((int)Math.Max(coordinates, 1));
    }

    public override void Add(double[][] columns, int count)
    {
        for (var i = 0; i < count; i++)
        {
            var point = points!.GetSpan(columns.Length);
            var isFinite = true;
            for (var axis = 0; axis < columns.Length; axis++)
            {
                point[axis] = columns[axis][i];
                isFinite &= double.IsFinite(point[axis]);
            }

            points.Advance(isFinite ? columns.Length : 0);
            Invalid += isFinite ? 0 : 1;
        }
    }

    public override BinnedBatch Fill(BinnedBatch header) => header with { Points = Points, Invalid = Invalid, KnowsInvalid = true };
}
