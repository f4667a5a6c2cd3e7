using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace IsdnStack.Pbx;

/// <summary>Adds trunks to a service collection.</summary>
public static class IsdnServiceCollectionExtensions
{
    /// <summary>Has the host open every trunk when it starts, and clear their calls and close them when it stops.</summary>
    public static IsdnBuilder AddIsdn(this IServiceCollection services) => new(services.AddOptions().AddHostedService<TrunkHost>());
}

/// <summary>The result of <see cref="IsdnServiceCollectionExtensions.AddIsdn"/>.</summary>
public sealed partial class IsdnBuilder
{
    internal IsdnBuilder(IServiceCollection services) => Services = services;

    /// <summary>The collection being added to.</summary>
    public IServiceCollection Services { get; }

    /// <summary>
    /// Adds a <see cref="Trunk"/>, as a singleton with the name as its key and as one without a key. Its <see cref="TrunkOptions"/> are
    /// named options, and take the container's logger factory and time provider.
    /// </summary>
    /// <exception cref="ArgumentException">There is a trunk of that name already.</exception>
    public IsdnBuilder AddTrunk(string name, Action<TrunkOptions>? configure = null)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        if (Services.Any(service => service.ServiceType == typeof(Trunk) && name.Equals(service.ServiceKey)))
            throw new ArgumentException($"There is already a trunk named {name}. Give each trunk its own name.", nameof(name));

        Services.AddOptions<TrunkOptions>(name).Configure<IServiceProvider>((options, provider) =>
        {
            options.Name = name;
            options.Loggers = provider.GetService<ILoggerFactory>() ?? options.Loggers;
            options.TimeProvider = provider.GetService<TimeProvider>() ?? options.TimeProvider;
            configure?.Invoke(options);
        });
        Services.AddKeyedSingleton(name, (provider, _) => Trunk.Open(provider.GetRequiredService<IOptionsMonitor<TrunkOptions>>().Get(name)));
        Services.AddSingleton(provider => provider.GetRequiredKeyedService<Trunk>(name));
        return this;
    }
}

/// <summary>Opens the trunks at start, so that a wrong setting or a missing device stops the host then.</summary>
internal sealed class TrunkHost(IServiceProvider services) : IHostedService
{
    private Trunk[] _trunks = [];

    public Task StartAsync(CancellationToken cancellationToken)
    {
        _trunks = [.. services.GetServices<Trunk>()];
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.WhenAll(_trunks.Select(trunk => trunk.DisposeAsync().AsTask()));
}
