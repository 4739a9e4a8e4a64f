// Prints the results and alerts that GofStream publishes to RabbitMQ.
//   dotnet run --project samples/subscriber -- amqp://guest:guest@localhost:5672/
using GofStream.Contracts;
using MassTransit;

var bus = Bus.Factory.CreateUsingRabbitMq(rabbit =>
{
    rabbit.Host(new Uri(args.FirstOrDefault() ?? "amqp://localhost/"));

    // The queue is durable: what is published while this program is away waits for it.
    rabbit.ReceiveEndpoint("gofstream-sample-subscriber", queue =>
    {
        // One at a time, so that an alert's end is not printed before its start.
        queue.ConcurrentMessageLimit = 1;
        queue.Handler<Result>(received => Console.Out.WriteLineAsync(
            $"result {received.Message.Monitor}: {received.Message.Outcome}"
            + (received.Message.PValue is { } pValue ? $", p = {pValue:G2}" : "")));
        queue.Handler<Alert>(received => Console.Out.WriteLineAsync(
            $"alert {received.Message.Monitor}: {received.Message.State}, {received.Message.Summary}"));
    });
});

var interrupted = new TaskCompletionSource();
Console.CancelKeyPress += (_, key) => key.Cancel = interrupted.TrySetResult();

await bus.StartAsync();
Console.WriteLine("Subscribed. Ctrl+C ends it.");
await interrupted.Task;
await bus.StopAsync();
