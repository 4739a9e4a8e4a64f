namespace GofStream.Ingest;

/// <summary>
/// Tells events whose values are all missing from the blank rows that only space a table out. Those are few, or follow every row or
/// every block of rows.
/// </summary>
internal sealed class BlankRows
{
    private const int FewPlaces = 4;
    private const int RowsOfABlock = 10;

    private int places;
    private long waiting;
    private long rowsSincePlace;
    private long? step;
    private bool areEvents;

    /// <summary>Told of each row of data, returns the events without values that belong before it.</summary>
    /// <param name="blanks">The blank rows of full width between it and the last.</param>
    /// <param name="areQuoted">Whether they were written as <c>""</c>, which pandas does for just this purpose.</param>
    public long Before(long blanks, bool areQuoted)
    {
        rowsSincePlace++;
        if (blanks == 0 || areQuoted)
        {
            return blanks;
        }

        if (places++ > 0)
        {
            step ??= rowsSincePlace;
            areEvents |= step != rowsSincePlace || step is > 1 and < RowsOfABlock;
        }

        rowsSincePlace = 0;
        waiting += blanks;
        var events = places > FewPlaces && areEvents ? waiting : 0;
        waiting -= events;
        return events;
    }
}
