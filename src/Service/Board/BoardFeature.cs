using GofStream.Service.Health;
using Microsoft.Extensions.DependencyInjection;

namespace GofStream.Service.Board;

internal static class BoardFeature
{
    public static void AddBoard(this IServiceCollection services) => services
        .AddSingleton(new MonitorBoard(new BoardLimits()))
        .AddSingleton<BoardFeed>()
        .AddSingleton<IReadinessCheck>(provider => provider.GetRequiredService<BoardFeed>())
        .AddHostedService(provider => provider.GetRequiredService<BoardFeed>());
}
