using GofStream.Ingest;
using GofStream.Monitor;
using GofStream.Stats;

namespace GofStream.Configuration.Monitors;

/// <summary>
/// Checks one entry of <c>monitors</c>. After an error it goes on with a stand-in, so that all errors show at once.
/// </summary>
internal static class MonitorValidator
{
    private const int LongestName = 128;
    private const int MostEvents = 5_000;
    private const int MostReplicates = 10_000_000;
    private const int FewestReplicates = 99;

    public static (MonitorSettings Settings, Subscription Subscription) Validate(MonitorDocument document, ConfigScope scope)
    {
        var name = CheckName(document.Name, LongestName, scope["name"]);
        var source = document.Source is null ? name : CheckName(document.Source, Limits.NameLength, scope["source"]);
        var (kind, binning) = BinningReader.Read(document, scope);
        var references = ReferenceReader.Read(document, kind, binning, scope);
        binning = binning with { Grid = references.Grid, KeepsOrder = document.Window?.Entries is not null };
        var tolerance = ReadFraction(document.Tolerance, scope["tolerance"]) ?? default;
        var window = ReadWindow(document.Window, scope["window"]);
        var defaults = new MonitorSettings { Name = name, Source = source, Window = window, Reference = references.Default };
        var settings = defaults with
        {
            Topic = document.Topic,
            RunTopic = document.RunTopic,
            Merges = document.Merge ?? false,
            Grid = binning.Grid,
            Columns = binning.Columns,
            Kind = kind,
            MaxEvents = InRange(document.MaxEvents, 10, MostEvents, scope["maxEvents"]) ?? defaults.MaxEvents,
            Cumulative = document.Cumulative ?? false,
            ReferenceLabel = document.Reference?.By,
            ReferenceCases = references.Cases,
            SampleSize = document.SampleSize ?? default,
            Rate = ReadRate(document.Rate, scope["rate"]),
            Tolerance = tolerance,
            RateTolerance = ReadFraction(document.RateTolerance, scope["rateTolerance"]) ?? tolerance,
            Mask = BinningReader.ReadMask(document.Mask ?? [], binning.Grid, scope["mask"]),
            Methods = document.Methods,
            MaxReplicates = InRange(document.MaxReplicates, FewestReplicates, MostReplicates, scope["maxReplicates"])
                ?? kind.DefaultReplicates,
            KeepsNull = document.KeepNull ?? true,
        };
        settings = TrackingValidator.Complete(document, settings, scope);
        CheckMethods(settings, scope);
        CheckCombinations(document, settings, scope);
        return (settings, new Subscription(name, source, binning) { Topic = settings.Topic, Merges = settings.Merges });
    }

    private static string CheckName(string? name, int longest, ConfigScope scope)
    {
        if (name is not null && (string.IsNullOrWhiteSpace(name) || name.Length > longest || name.Any(char.IsControl)))
        {
            scope.Error($"must be 1 to {longest} printable characters");
        }

        return name ?? "";
    }

    private static WindowRule ReadWindow(WindowDocument? window, ConfigScope scope)
    {
        var standIn = new WindowRule.ByBatches(1);
        if (window is null)
        {
            return standIn;
        }

        object?[] kinds = [window.Entries, window.Duration, window.Batches, window.Run == true ? true : null];
        if (kinds.Count(kind => kind is not null) != 1 && !scope.HasErrors)
        {
            scope.Error("needs exactly one of entries, duration, batches and run, as in { duration: 10s }");
        }

        if (window is { Lateness: not null, Duration: null } && !scope["duration"].HasErrors)
        {
            scope["lateness"].Error("belongs to a window with a duration; remove it");
        }

        InRange(window.Entries, 1, Histogram.MaxEntries, scope["entries"]);
        InRange(window.Batches, 1, int.MaxValue, scope["batches"]);
        if (window.Duration < TimeSpan.FromMilliseconds(1) || window.Duration > TimeSpan.FromDays(365))
        {
            scope["duration"].Error("must be between 1ms and 1y");
        }

        if (window.Lateness < TimeSpan.Zero || window.Lateness > TimeSpan.FromDays(365))
        {
            scope["lateness"].Error("must be between 0s and 1y");
        }

        return window switch
        {
            { Entries: { } entries } => new WindowRule.ByEntries(entries),
            { Duration: { } duration, Lateness: { } lateness } => new WindowRule.ByDuration(duration) { Lateness = lateness },
            { Duration: { } duration } => new WindowRule.ByDuration(duration),
            { Batches: { } batches } => new WindowRule.ByBatches(batches),
            _ => window.Run == true ? new WindowRule.ByRun() : standIn,
        };
    }

    private static Learnable? ReadRate(string? text, ConfigScope scope) =>
        ReadLearnable(text, value => value > 0, "the entries per unit of exposure, above 0", scope);

    private static Learnable? ReadFraction(string? text, ConfigScope scope) =>
        ReadLearnable(text, value => value is >= 0 and <= 1, "a fraction from 0 to 1, such as 0.02 for 2%", scope);

    private static Learnable? ReadLearnable(string? text, Func<double, bool> isValid, string what, ConfigScope scope)
    {
        if (text is null || text.Trim().Equals("learn", StringComparison.OrdinalIgnoreCase))
        {
            return text is null ? null : Learnable.Learn;
        }

        if (Scalars.TryNumber(text, out var value) && isValid(value))
        {
            return new(value);
        }

        scope.Error($"{Names.Quote(text)} must be {what}, or learn");
        return null;
    }

    private static T? InRange<T>(T? value, T least, T most, ConfigScope scope)
        where T : struct, IComparable<T>
    {
        if (value is { } given && (given.CompareTo(least) < 0 || given.CompareTo(most) > 0))
        {
            scope.Error($"{given} must be between {least:N0} and {most:N0}");
        }

        return value;
    }

    private static void CheckMethods(MonitorSettings settings, ConfigScope scope)
    {
        if (settings.Methods is [])
        {
            scope["methods"].Error("names no method; leave it out for the default test");
        }

        var known = settings.ReferenceCases.Values.Append(settings.Reference)
            .Select(rule => rule.Methods(settings.Kind))
            .Aggregate((all, own) => [.. all.Intersect(own)]);
        for (var i = 0; i < settings.Methods?.Count && !scope["reference"].HasErrors; i++)
        {
            var method = settings.Methods[i] ?? "";
            if (!known.Append(settings.Methods.Count == 1 ? "all" : null).Contains(method, StringComparer.OrdinalIgnoreCase))
            {
                scope["methods"][i].Error(
                    $"{Names.Quote(method)} is no method for this kind of reference; {Suggestions.Hint(method, known)}");
            }
        }
    }

    private static void CheckCombinations(MonitorDocument document, MonitorSettings settings, ConfigScope scope)
    {
        if (settings is { Rate: not null, TestsRate: false })
        {
            scope["rate"].Warn(settings.SampleSize == SampleSize.Fixed
                ? "is not tested, because sampleSize is fixed"
                : "is not tested, because every window has the same entries; use a window of duration, batches or run");
        }

        if (document is { RateTolerance: not null, Rate: null })
        {
            scope["rateTolerance"].Warn("has no effect without a rate");
        }

        if (document is { Cumulative: true, X.Column: not null })
        {
            scope["cumulative"].Warn("is for histograms, but a column is for events, which are never running totals");
        }
    }
}
