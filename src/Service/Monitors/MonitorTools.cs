using GofStream.Service.Health;
using GofStream.Service.Hosting;
using GofStream.Service.Metrics;
using GofStream.Service.Topics;

namespace GofStream.Service.Monitors;

/// <summary>What all the monitors of a replica share.</summary>
internal sealed record MonitorTools(
    MonitorCatalog Catalog,
    MonitorCount Running,
    TopicLayout Layout,
    FairScheduler Scheduler,
    OutputPublisher Publisher,
    ServiceMetrics Metrics,
    MonitorMetrics.Families Families,
    Liveness Liveness,
    Notices Notices,
    FatalErrors Fatal,
    TimeProvider Time);
