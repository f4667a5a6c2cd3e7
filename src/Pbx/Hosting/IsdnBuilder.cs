using System.Diagnostics.Metrics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace IsdnStack.Pbx;

/// <summary>The result of <see cref="IsdnServiceCollectionExtensions.AddIsdn(IServiceCollection)"/>.</summary>
public sealed class IsdnBuilder
{
    internal IsdnBuilder(IServiceCollection services, HostPlan plan) => (Services, Plan) = (services, plan);

    /// <summary>The collection being added to.</summary>
    public IServiceCollection Services { get; }

    internal HostPlan Plan { get; }

    /// <summary>
    /// Adds a <see cref="Trunk"/>, as a singleton with the name as its key and as one without a key. Its <see cref="TrunkOptions"/> are
    /// named options, and take the container's loggers, meters, time provider and call records.
    /// </summary>
    /// <exception cref="ArgumentException">There is a trunk of that name already.</exception>
    public IsdnBuilder AddTrunk(string name, Action<TrunkOptions>? configure = null) => AddTrunk(name, $"Trunk {name}", configure);

    /// <summary>Adds a <see cref="TrunkGroup"/>, as a singleton with the name as its key.</summary>
    /// <param name="name">The key.</param>
    /// <param name="trunks">The names of its trunks.</param>
    /// <param name="hunting">The order in which they are tried.</param>
    /// <param name="overflow">The name of the group that takes a call when all of this one has failed.</param>
    /// <exception cref="ArgumentException">There is a group of that name already.</exception>
    public IsdnBuilder AddTrunkGroup(string name, IEnumerable<string> trunks, TrunkHunting hunting = default, string? overflow = null) =>
        AddTrunkGroup(name, new GroupPlan($"Group {name}", [.. trunks], hunting, overflow));

    /// <summary>Records the calls of every trunk in a <see cref="CallRecordFile"/>, which is a singleton too.</summary>
    /// <param name="path">The file.</param>
    /// <param name="format">By default from the file's name.</param>
    public IsdnBuilder AddCallRecords(string path, CallRecordFormat? format = null)
    {
        Services.AddSingleton(services => new CallRecordFile(path, format, services.GetService<ILoggerFactory>()));
        return this;
    }

    /// <summary>
    /// Has a stopping host refuse new calls and wait this long for the present ones, before it clears them. By default it does not wait.
    /// </summary>
    /// <remarks>The host's own <c>ShutdownTimeout</c>, 30 seconds by default, cuts the wait short.</remarks>
    public IsdnBuilder DrainOnStop(TimeSpan timeout)
    {
        if (timeout != Timeout.InfiniteTimeSpan && timeout is not { Ticks: >= 0, TotalDays: <= 1 })
            throw new ArgumentException("The time to drain must be from zero to a day, or infinite.");

        Plan.DrainTimeout = timeout;
        return this;
    }

    /// <summary>Runs a handler for each incoming call of a trunk, as <see cref="Trunk.ServeAsync"/> does, while the host runs.</summary>
    /// <exception cref="ArgumentException">The trunk has a handler already.</exception>
    public IsdnBuilder Serve(string trunk, Func<Call, Task> handler) => AddHandler(trunk, _ => handler);

    /// <summary>Runs a handler for each incoming call of a trunk, with services from a scope that lasts as long as the handler.</summary>
    /// <exception cref="ArgumentException">The trunk has a handler already.</exception>
    public IsdnBuilder Serve(string trunk, Func<Call, IServiceProvider, Task> handler) => AddHandler(trunk, services => async call =>
    {
        var scope = services.CreateAsyncScope();
        await using (scope.ConfigureAwait(false))
            await handler(call, scope.ServiceProvider).ConfigureAwait(false);
    });

    internal IsdnBuilder AddTrunk(string name, string origin, Action<TrunkOptions>? configure)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        if (!Plan.Trunks.TryAdd(name, origin))
            throw new ArgumentException($"There is already a trunk named {name}. Give each trunk its own name.", nameof(name));

        Services.AddOptions<TrunkOptions>(name).Configure<IServiceProvider>((options, services) =>
        {
            options.Name = name;
            options.Loggers = services.GetService<ILoggerFactory>() ?? options.Loggers;
            options.TimeProvider = services.GetService<TimeProvider>() ?? options.TimeProvider;
            options.Meters = services.GetService<IMeterFactory>();
            configure?.Invoke(options);
        });
        Services.AddKeyedSingleton(name, (services, _) => services.GetRequiredService<CheckedPlan>().Open(name));
        Services.AddSingleton(services => services.GetRequiredKeyedService<Trunk>(name));
        return this;
    }

    internal IsdnBuilder AddTrunkGroup(string name, GroupPlan group)
    {
        if (!Plan.Groups.TryAdd(name, group))
            throw new ArgumentException($"There is already a trunk group named {name}. Give each group its own name.", nameof(name));

        Services.AddKeyedSingleton(name, (services, _) => services.GetRequiredService<CheckedPlan>().Join(group));
        return this;
    }

    private IsdnBuilder AddHandler(string trunk, Func<IServiceProvider, Func<Call, Task>> create)
    {
        if (!Plan.Handlers.TryAdd(trunk, create))
            throw new ArgumentException($"The trunk {trunk} has a handler already. Share its calls with a Switchboard.", nameof(trunk));

        Plan.RequireTrunk(trunk, nameof(Serve));
        return this;
    }
}
