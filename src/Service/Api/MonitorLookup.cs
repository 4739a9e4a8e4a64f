using GofStream.Contracts;
using GofStream.Ingest;
using GofStream.Service.Board;
using Microsoft.AspNetCore.Http;

namespace GofStream.Service.Api;

internal static class MonitorLookup
{
    /// <exception cref="ApiException">No name was given, or no monitor has it.</exception>
    public static MonitorStatus Require(this MonitorBoard board, string? monitor)
    {
        if (string.IsNullOrEmpty(monitor))
        {
            throw ApiException.BadRequest("Name the monitor, as in ?monitor=NAME. /api/monitors lists them.");
        }

        if (board.StatusOf(monitor) is { } status)
        {
            return status;
        }

        var closest = Suggestions.Closest(monitor, board.Statuses.Select(each => each.Name));
        var hint = closest is null ? "/api/monitors lists them." : $"Did you mean {Names.Quote(closest)}?";
        throw new ApiException(StatusCodes.Status404NotFound, $"There is no monitor {Names.Quote(monitor)}. {hint}");
    }
}
