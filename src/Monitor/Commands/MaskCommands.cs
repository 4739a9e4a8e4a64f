using GofStream.Contracts;
using GofStream.Monitor.Alerts;
using GofStream.Monitor.Windows;
using GofStream.Stats;

namespace GofStream.Monitor.Commands;

/// <summary>
/// Adding and removing masks. Each says what it did, or throws a <see cref="RefusalException"/> that says why not.
/// </summary>
internal static class MaskCommands
{
    public static string Apply(MonitorContext monitor, AddMask command)
    {
        var state = monitor.State;
        var grid = monitor.Grid ?? throw new RefusalException(
            "the monitor has no cells to mask: it is unbinned, or takes them from its first batch");
        var note = CommandHandler.NoteOf(command, command.Until);
        var blocks = command.Incident is null ? [Given(command, grid)] : OfIncident(monitor, command);
        if (state.Masks.Added.Count + blocks.Length > Masks.Most)
        {
            throw new RefusalException(
                $"a monitor takes at most {Masks.Most:N0} masks at run time; move some to the configuration");
        }

        var everything = Enumerable.Repeat(true, grid.Cells).ToArray();
        if (!CellSums.Without<bool>(everything, grid, [.. monitor.Mask, .. blocks]).Contains(true))
        {
            throw new RefusalException("that would mask every cell; silence the monitor instead");
        }

        var added = Array.ConvertAll(blocks, block => state.Masks.Add(block, note));
        state.Labels.All.ForEach(label => label.MaskChanged());
        state.Empty.Typical = null;
        var places = added.Select(mask => $"{Summaries.Bins(mask.X, mask.Y, grid)} ({mask.Id})");
        return $"Masked {string.Join(" and ", places)}{CommandHandler.Until(command.Until)}";
    }

    public static string Apply(MonitorContext monitor, RemoveMask command)
    {
        var masks = monitor.State.Masks.Added;
        var mask = masks.Find(mask => mask.Id == command.Mask) ?? throw new RefusalException(
            $"no mask that an operator added has the id '{command.Mask}'; masks in the configuration are removed there");
        masks.Remove(mask);
        return $"Removed the mask {mask.Id} at {Summaries.Bins(mask.X, mask.Y, monitor.Grid!)}";
    }

    private static CellBlock Given(AddMask command, Grid grid)
    {
        if (command is { X: null, Y: null } or { X.Count: not 2 } or { Y.Count: not 2 })
        {
            throw new RefusalException("a mask needs x or y as [first, last] bin, or an incident");
        }

        var block = Masks.BlockOf(command.X ?? [0, grid.Nx - 1], command.Y ?? [0, grid.Ny - 1]);
        return block.FitsIn(grid)
            ? block
            : throw new RefusalException(
                $"{block} is not within x 0–{grid.Nx - 1}, y 0–{grid.Ny - 1}; bins count from 0, the lower first");
    }

    private static CellBlock[] OfIncident(MonitorContext monitor, AddMask command)
    {
        if (command.X is not null || command.Y is not null)
        {
            throw new RefusalException("a mask takes either x and y, or an incident");
        }

        var firing = monitor.State.Firing.Select(incident => incident.Alert);
        var alert = firing.FirstOrDefault(alert => alert.Incident == command.Incident)
            ?? throw new RefusalException($"incident {command.Incident} is not firing");
        var regions = alert.Regions ?? throw new RefusalException("the alert names no region; give x and y");
        if (command.Region < 0 || command.Region >= regions.Count)
        {
            throw new RefusalException($"the alert has {Words.Count(regions.Count, "region")}, counted from 0");
        }

        return [.. regions.Where((_, index) => index == (command.Region ?? index))
            .Select(region => Masks.BlockOf(region.X, region.Y))];
    }
}
