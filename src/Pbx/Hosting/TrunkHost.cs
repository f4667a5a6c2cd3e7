using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace IsdnStack.Pbx;

/// <summary>
/// Opens the trunks at start, so that a wrong setting or a missing device stops the host then, and closes them in good order.
/// </summary>
internal sealed class TrunkHost(IServiceProvider services) : IHostedLifecycleService
{
    private Trunk[] _trunks = [];
    private Task[] _servers = [];
    private TimeSpan _drainTimeout;
    private CallRecordFile? _records;

    public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartAsync(CancellationToken cancellationToken)
    {
        var plan = services.GetRequiredService<CheckedPlan>().Plan;
        (_records, _drainTimeout) = (services.GetService<CallRecordFile>(), plan.DrainTimeout);
        _trunks = [.. services.GetServices<Trunk>()];
        _servers = [.. plan.Handlers.Select(
            handler => services.GetRequiredKeyedService<Trunk>(handler.Key).ServeAsync(handler.Value(services), CancellationToken.None))];
        return Task.CompletedTask;
    }

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    // Before any service is stopped, since the calls being drained may need them.
    public async Task StoppingAsync(CancellationToken cancellationToken)
    {
        if (_drainTimeout == TimeSpan.Zero)
            return;

        await Task.WhenAll(_trunks.Select(trunk => trunk.DrainAsync(cancellationToken)))
            .WaitAsync(_drainTimeout, services.GetService<TimeProvider>() ?? TimeProvider.System, cancellationToken)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    // Each step has its own limit, and a host out of time must still clear its calls and write their records.
    public async Task StopAsync(CancellationToken cancellationToken)
    {
        await Task.WhenAll(_trunks.Select(trunk => trunk.DisposeAsync().AsTask())).ConfigureAwait(false);
        await Task.WhenAll(_servers).ConfigureAwait(false);
        _records?.Dispose();
    }

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
