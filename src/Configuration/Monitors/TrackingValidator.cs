using GofStream.Ingest;
using GofStream.Monitor;

namespace GofStream.Configuration.Monitors;

/// <summary>Checks the keys that say which changes matter, and what goes with a tracked reference.</summary>
internal static class TrackingValidator
{
    private const int FewestInHistory = 2;

    public static MonitorSettings Complete(MonitorDocument document, MonitorSettings settings, ConfigScope scope)
    {
        ReferenceRule[] rules = [settings.Reference, .. settings.ReferenceCases.Values];
        var tracksAll = rules.All(rule => rule.IsTracked);
        if (tracksAll && document.Tolerance is not null)
        {
            scope["tolerance"].Warn("has no effect on the shape: a tracking monitor learns how good windows vary");
        }

        if (document.TrendLimit is not null && !rules.Any(rule => rule.IsTracked) && !scope["reference"].HasErrors)
        {
            scope["trendLimit"].Warn("has no effect on a fixed reference; set reference: { track: 200 }");
        }

        if (document is { MinEffect: not null, Unbinned: true })
        {
            scope["minEffect"].Error("is for regions of a histogram; remove it from an unbinned monitor");
        }

        foreach (var history in rules.Select(rule => rule.History).OfType<History>().Where(_ => !scope.HasErrors))
        {
            CheckHistory(history, settings, scope["reference"]);
        }

        return settings with
        {
            MinEffect = ReadMinEffect(document.MinEffect, scope["minEffect"]),
            TrendLimit = document.TrendLimit is { } limit ? ReadTrendLimit(limit, scope["trendLimit"]) : settings.TrendLimit,
            Tolerance = tracksAll ? default : settings.Tolerance,
            RateTolerance = tracksAll && (document.RateTolerance ?? document.Tolerance) is null ? Learnable.Learn : settings.RateTolerance,
        };
    }

    private static double? ReadMinEffect(string? text, ConfigScope scope)
    {
        if (Scalars.TryNumber(text, out var fraction) && fraction is >= 0 and < 1)
        {
            return fraction;
        }

        if (text is not null)
        {
            scope.Error($"{Names.Quote(text)} must be from 0 to below 100%, such as 10% or 0.1");
        }

        return null;
    }

    private static double? ReadTrendLimit(string text, ConfigScope scope)
    {
        if (Scalars.TryNumber(text, out var fraction) && fraction is > 0 and < 1)
        {
            return fraction;
        }

        if (Scalars.ToBoolean(text) != false)
        {
            scope.Error($"{Names.Quote(text)} must be above 0 and below 100%, such as 25% or 0.25, or off");
        }

        return null;
    }

    private static void CheckHistory(History history, MonitorSettings settings, ConfigScope scope)
    {
        var windows = history.CountWindows(settings, most: ReferenceRule.DefaultWindows);
        var gives = $"the history {history.Name} fills {Words.Count(windows, "window")} of {settings.Window}";
        if (windows < FewestInHistory)
        {
            var times = settings.Window is WindowRule.ByDuration ? ", whose batches have times" : "";
            scope.Error($"{gives}; give a longer one{times}");
        }
        else if (windows < ReferenceRule.DefaultWindows)
        {
            scope.Warn($"{gives}; with fewer than {ReferenceRule.DefaultWindows} the monitor starts out less sensitive");
        }
    }
}
