using System.Text;
using System.Text.Json.Nodes;

namespace GofStream.Monitor.Storage;

/// <summary>Turns the JSON of a checkpoint of format 1 into that of format 2. What it does not name is the same in both.</summary>
internal static class Format1Migration
{
    public static void Apply(JsonObject monitor)
    {
        MigrateIntake(monitor);
        var baselines = Take(monitor, "baselines")!.AsObject();
        monitor["latestLabel"] = Take(baselines, "label");
        monitor["referencesMade"] = Take(baselines, "made");
        monitor["labels"] = Take(baselines, "all");
        foreach (var label in Items(monitor["labels"]))
        {
            MigrateLabel(label);
        }

        MigrateAlerts(monitor);
    }

    private static void MigrateIntake(JsonObject monitor)
    {
        var settings = monitor["settings"]!.AsObject();
        var input = ((string)Take(settings, "input")!).Split(" of ", 2);
        settings["kind"] = input[0] == "cells" ? "counts" : input[0];
        settings["columns"] = input[1];
        Rename(monitor, "ledger", "entries");
        Rename(monitor["entries"]!.AsObject(), "entries", "byOutcome");
        monitor["batchContents"] = new JsonArray([.. monitor["batchIds"]!.AsArray().Select(_ => JsonValue.Create(0))]);
        monitor["totals"] = new JsonArray(Take(monitor, "total"));
        Rename(monitor, "coverage", "exposure");
        monitor["budgetSpentUntil"] = monitor["exposure"]!["end"]?.DeepClone();
        monitor["openWindow"] = Take(Take(monitor, "sequential")!.AsObject(), "open");
        var timed = monitor["timed"]!["open"]!.AsObject().SelectMany(interval => Items(interval.Value));
        foreach (var window in timed.Append(monitor["openWindow"]).OfType<JsonObject>())
        {
            if (Take(window, "sample") is { } sample)
            {
                window["content"] = Convert.ToBase64String(Encoding.UTF8.GetBytes(sample.ToJsonString()));
            }
        }
    }

    private static void MigrateLabel(JsonObject label)
    {
        Rename(label, "lessons", "training");
        Rename(label, "rateLessons", "rateTraining");
        Rename(label, "scatter", "variation");
        string[] lists = ["versions", "recent", "training", "rateTraining"];
        string[] arrays = ["probabilities", "variances", "points"];
        foreach (var data in lists.SelectMany(list => Items(label[list])))
        {
            foreach (var name in arrays.Where(data.ContainsKey))
            {
                data["values"] ??= new JsonObject();
                data["values"]![name] = Take(data, name);
            }
        }
    }

    // Format 1 had one set of evidence and alerts for all labels. Each goes to the label whose window last showed the fault.
    private static void MigrateAlerts(JsonObject monitor)
    {
        var incidents = Take(monitor, "incidents")!.AsObject();
        var firing = incidents["firing"]!.AsObject();
        monitor["silences"] = Take(incidents, "silences");
        monitor["incidentCounts"] = Take(incidents, "counts");
        monitor["sourceIncidents"] = Take(firing, "no-data") is { } noData ? new JsonArray(noData) : [];
        foreach (var kind in (string[])["shape", "rate"])
        {
            var detector = Take(monitor, kind)!.AsObject();
            Rename(detector, "clues", "windows");
            var incident = Take(firing, kind);
            if (OwnerOf(monitor, (string?)incident?["alert"]!["result"]) is not { } owner)
            {
                continue;
            }

            owner[kind == "shape" ? "fixed" : "rateChanges"] = kind == "shape" ? new JsonObject { ["changes"] = detector } : detector;
            if (incident is not null)
            {
                incident["alert"]!["label"] = owner["label"]?.DeepClone();
                owner["incidents"] ??= new JsonArray();
                owner["incidents"]!.AsArray().Add(incident);
            }
        }
    }

    private static JsonObject? OwnerOf(JsonObject monitor, string? result)
    {
        var labels = Items(monitor["labels"]).ToList();
        return labels.Find(label => Items(label["recent"]).Any(window => (string?)window["result"] == result))
            ?? labels.Find(label => (string?)label["label"] == (string?)monitor["latestLabel"])
            ?? labels.FirstOrDefault();
    }

    private static IEnumerable<JsonObject> Items(JsonNode? list) => list!.AsArray().Select(item => item!.AsObject());

    private static JsonNode? Take(JsonObject from, string key)
    {
        var value = from[key];
        from.Remove(key);
        return value;
    }

    private static void Rename(JsonObject node, string old, string now) => node[now] = Take(node, old);
}
