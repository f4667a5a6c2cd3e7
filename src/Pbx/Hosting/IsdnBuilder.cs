using System.Diagnostics.Metrics;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace IsdnStack.Pbx;

/// <summary>Adds trunks to a service collection.</summary>
public static class IsdnServiceCollectionExtensions
{
    /// <summary>
    /// Has the host check every setting and open every trunk when it starts, and drain, clear and close them when it stops.
    /// </summary>
    public static IsdnBuilder AddIsdn(this IServiceCollection services)
    {
        var existing = services.FirstOrDefault(service => service.ServiceType == typeof(HostPlan));
        if (existing?.ImplementationInstance is HostPlan known)
            return new IsdnBuilder(services, known);

        var plan = new HostPlan();
        return new IsdnBuilder(services.AddOptions().AddSingleton(plan).AddSingleton<CheckedPlan>().AddHostedService<TrunkHost>(), plan);
    }

    /// <summary>Also adds the trunks, groups and call records of a configuration section, which is read now.</summary>
    /// <remarks>An unknown key or a wrong value stops the host at start, with every such key and its allowed values.</remarks>
    public static IsdnBuilder AddIsdn(this IServiceCollection services, IConfiguration section)
    {
        var builder = services.AddIsdn();
        IsdnConfiguration.Read(new Settings(section, builder.Plan.Problems), builder);
        return builder;
    }

    /// <summary>
    /// Adds a check that is unhealthy while no trunk can take calls, and degraded while a trunk or a channel is out of service or call
    /// records are being lost.
    /// </summary>
    /// <param name="checks">The result of <c>AddHealthChecks</c>.</param>
    /// <param name="trunk">One trunk, for a check named <c>isdn:TRUNK</c>; by default all, in one named <c>isdn</c>.</param>
    /// <param name="tags">Tags for filtering checks.</param>
    public static IHealthChecksBuilder AddIsdn(this IHealthChecksBuilder checks, string? trunk = null, IEnumerable<string>? tags = null)
    {
        if (trunk is not null)
            checks.Services.AddIsdn().Plan.RequireTrunk(trunk, "A health check");
        return checks.Add(new(
            trunk is null ? "isdn" : $"isdn:{trunk}",
            services => new TrunkHealthCheck(
                trunk is null ? [.. services.GetServices<Trunk>()] : [services.GetRequiredKeyedService<Trunk>(trunk)],
                services.GetService<CallRecordFile>()),
            failureStatus: null,
            tags));
    }
}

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
