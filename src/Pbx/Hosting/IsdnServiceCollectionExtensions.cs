using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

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
