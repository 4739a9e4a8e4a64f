namespace GofStream.Ingest;

/// <summary>
/// Tables in JSON, as pandas, R and databases write them: a record for each row, a list for each column, or pandas' <c>split</c> and
/// <c>table</c>. Their rows go to the reader of text tables, so that they mean what they would mean there.
/// </summary>
internal static class JsonTables
{
    private const string Origin = "JSON";

    // The records that are asked for the columns, since R leaves a missing value's key out.
    private const int RecordsForColumns = 500;

    /// <summary>The file's values as a table where they are one, and else as the messages that they are.</summary>
    public static IEnumerable<FilePart> Read(IEnumerable<FilePart> values, PartRequest request)
    {
        using var rest = values.GetEnumerator();
        var first = new List<FilePart>();
        var records = new List<JsonObject>();
        var hasMessage = false;
        while (!hasMessage && first.Count < RecordsForColumns && rest.MoveNext())
        {
            first.Add(rest.Current);
            if (TryObject(rest.Current) is { } json)
            {
                records.Add(json);
                hasMessage = IsMessage(json);
            }
        }

        var all = first.Concat(Remaining(rest));
        var rows = hasMessage ? null : RowsOf(first, records, all, request);
        foreach (var part in rows is null ? all : TextRows.Read(rows, request, Origin))
        {
            yield return part;
        }
    }

    private static IEnumerable<IEnumerable<object?>>? RowsOf(
        List<FilePart> first, List<JsonObject> records, IEnumerable<FilePart> all, PartRequest request)
    {
        if (first.Count == 1)
        {
            return records is [var only] ? RowsOfObject(only) : RowsOfLists(first[0], request);
        }

        return records.Exists(IsRecord) ? RowsOfRecords(records, all.Select(part => RecordOf(part, request))) : null;
    }

    private static IEnumerable<FilePart> Remaining(IEnumerator<FilePart> parts)
    {
        while (parts.MoveNext())
        {
            yield return parts.Current;
        }
    }

    private static JsonObject? TryObject(FilePart part)
    {
        try
        {
            return JsonValue.Parse(part.Message!.Value) is { IsObject: true } value ? value.AsObject("the message") : null;
        }
        catch (InputException)
        {
            // Whoever reads it as a message or a record reports it.
            return null;
        }
    }

    private static JsonObject? RecordOf(FilePart part, PartRequest request)
    {
        var record = TryObject(part);
        if (record is null)
        {
            request.Warn($"line {part.Line} was not used: it is not a whole JSON object; was it cut short?");
        }

        return record;
    }

    // One with a misspelt key is still a message, and its refusal points to that key.
    private static bool IsMessage(JsonObject json)
    {
        var contents = json["counts"] ?? json["events"] ?? json["probabilities"] ?? (json["variances"] is null ? null : json["weights"]);
        if (json["_typename"] is not null || json["uhi_schema"] is not null || json.Members.Values.Any(UhiJson.IsHistogram))
        {
            return true;
        }

        if (json["source"] is { IsArray: false, IsObject: false })
        {
            return contents is not null || json.Members.Values.Any(value => value.IsArray || value.IsObject);
        }

        return contents is { IsArray: true } or { IsObject: true } && !ListsItsCells(json, contents.Value);
    }

    // {"x": [0.5, 1.5], "counts": [7, 8]} or {"detector": ["EB", "EE"], "counts": [7, 8]}, or the same with pandas' row numbers.
    private static bool ListsItsCells(JsonObject json, JsonValue contents)
    {
        if (contents.IsObject)
        {
            return json.Members.Count > 1 && json.Members.Values.All(IsMapOfCells)
                && contents.AsMembers("a column").Take(1).Any(member => !member.Value.IsArray || json["events"] is null);
        }

        return json.Members.Values.All(IsListOfScalars) && json.Members.Values.DistinctBy(list => list.Length("a column")).Count() == 1
            && json.Members.Any(member => member.Value.Span.Contains((byte)'"') != contents.Span.Contains((byte)'"')
                || ColumnRole.Of(member.Key) is { Stem: "x" } or { Purpose: Purpose.Centre or Purpose.LowerEdge });
    }

    private static bool IsRecord(JsonObject json) =>
        json.Members.Values.Any(value => value.IsArray || (!value.IsNull && JsonNumbers.TryParse(value.Span, out _)));

    private static bool IsListOfScalars(JsonValue value) => value.IsArray && !value.AsItems("a column").Take(1).Any(IsNested);

    private static bool IsMapOfCells(JsonValue value) =>
        value.IsObject && !value.AsMembers("a column").Take(1).Any(member => member.Value.IsObject);

    private static bool IsNested(JsonValue value) => value.IsArray || value.IsObject;

    private static IEnumerable<IEnumerable<object?>>? RowsOfObject(JsonObject json)
    {
        var values = json.Members.Values.ToList();
        if (json["data"] is { IsArray: true } data && data.AsItems("data").Take(1).ToList() is [var top])
        {
            if (json["columns"] is { IsArray: true } columns && top.IsArray)
            {
                return data.AsItems("data").Prepend(columns).Select(row => row.AsItems("a row").Select(Cell));
            }

            if (top.IsObject)
            {
                var records = data.AsItems("data").Select(record => record.AsObject("a record"));
                return RowsOfRecords([.. records.Take(RecordsForColumns)], records);
            }
        }

        if (values.Count == 0 || (values.Count == 1 && json.Misspelling("counts", "events", "probabilities") != ""))
        {
            return null;
        }

        if (values.TrueForAll(IsListOfScalars) && values.DistinctBy(list => list.Length("a column")).Count() == 1)
        {
            return RowsOfColumns(json, values.ConvertAll(list => list.AsItems("a column")));
        }

        if (values.TrueForAll(IsMapOfCells) && HaveTheSameKeys(values))
        {
            return RowsOfMaps(json, values);
        }

        // A count for each category, as value_counts().to_json() and Python's Counter give.
        static bool IsCount(JsonValue value) => !value.IsString && JsonNumbers.TryParse(value.Span, out var n) && Counts.IsCount(n);
        return values.Count > 1 && values.TrueForAll(IsCount)
            ? json.Members.Select(member => new[] { member.Key, Cell(member.Value) }).Prepend(["", "counts"])
            : null;
    }

    private static bool HaveTheSameKeys(List<JsonValue> maps) => maps.TrueForAll(
        map => map.AsMembers("a column").Select(member => member.Key).SequenceEqual(maps[0].AsMembers("a column").Select(m => m.Key)));

    // pandas writes a map from row to value for each column, or with orient="index" a record for each row.
    private static IEnumerable<IEnumerable<object?>> RowsOfMaps(JsonObject json, List<JsonValue> maps)
    {
        var keys = maps[0].AsMembers("a column").Select(member => member.Key);
        if (json.Members.Keys.All(NumberSpelling.IsNumber) && !keys.Any(NumberSpelling.IsNumber))
        {
            var records = maps.Select(map => map.AsObject("a record"));
            return RowsOfRecords([records.First()], records);
        }

        return RowsOfColumns(json, maps.ConvertAll(map => map.AsMembers("a column").Select(member => member.Value)))
            .Zip(keys.Prepend(""), (row, key) => row.Prepend(key));
    }

    private static IEnumerable<IEnumerable<object?>> RowsOfColumns(JsonObject json, List<IEnumerable<JsonValue>> columns)
    {
        yield return json.Members.Keys;
        var cursors = columns.ConvertAll(column => column.GetEnumerator());
        while (cursors.TrueForAll(cursor => cursor.MoveNext()))
        {
            yield return cursors.ConvertAll(cursor => Cell(cursor.Current));
        }
    }

    private static IEnumerable<IEnumerable<object?>> RowsOfRecords(List<JsonObject> first, IEnumerable<JsonObject?> all)
    {
        string[] columns = [.. first.SelectMany(record => record.Members.Keys).Distinct().Take(Limits.Members + 1)];
        return all.Select(record => columns.Select(column => record is null ? null : Cell(record[column]))).Prepend(columns);
    }

    // A bare list of lists is a histogram, unless the user says otherwise.
    private static IEnumerable<IEnumerable<object?>>? RowsOfLists(FilePart part, PartRequest request) =>
        (request.Options.Layout is not (null or Layout.Matrix) || (request.WantsEvents && ColumnNames.AreNumbers(request.Options.Columns)))
        && JsonValue.Parse(part.Message!.Value) is { IsArray: true } rows
            ? rows.AsItems("the file").Select(row => (row.IsArray ? row.AsItems("a row") : [row]).Select(item => Cell(item)))
            : null;

    private static string Cell(JsonValue value) => Cell((JsonValue?)value);

    private static string Cell(JsonValue? value) => value switch
    {
        null or { IsNull: true } => "NaN",
        { IsString: true } text => text.AsText("a value"),
        { } other => System.Text.Encoding.UTF8.GetString(other.Span),
    };
}
