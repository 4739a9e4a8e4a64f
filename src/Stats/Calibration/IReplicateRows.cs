namespace GofStream.Stats.Calibration;

/// <summary>The statistics of the data (row 0) and of replicates, by column.</summary>
internal interface IReplicateRows
{
    int Rows { get; }

    ReadOnlySpan<double> this[int column] { get; }
}
