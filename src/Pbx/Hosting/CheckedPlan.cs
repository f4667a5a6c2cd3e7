using IsdnStack.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace IsdnStack.Pbx;

/// <summary>Makes trunks and groups. It exists only if every setting is right, so no line or file is opened before that is known.</summary>
internal sealed class CheckedPlan
{
    private readonly IOptionsMonitor<TrunkOptions> _options;
    private readonly IServiceProvider _services;

    /// <exception cref="OptionsValidationException">A setting is wrong.</exception>
    public CheckedPlan(HostPlan plan, IOptionsMonitor<TrunkOptions> options, IServiceProvider services)
    {
        (Plan, _options, _services) = (plan, options, services);
        string[] problems =
            [.. plan.Problems, .. plan.Trunks.Select(trunk => Check(trunk.Key, trunk.Value)).OfType<string>(), .. plan.CheckNames()];
        if (problems.Length > 0)
            throw new OptionsValidationException("Isdn", typeof(TrunkOptions), problems.Select(SafeText.Escape));
    }

    public HostPlan Plan { get; }

    public Trunk Open(string name)
    {
        var options = _options.Get(name);
        options.CallRecords ??= _services.GetService<CallRecordFile>();
        return Trunk.Open(options);
    }

    public TrunkGroup Join(GroupPlan group) => new(group.Trunks.Select(name => _services.GetRequiredKeyedService<Trunk>(name)))
    {
        Hunting = group.Hunting,
        Overflow = group.Overflow is null ? null : _services.GetRequiredKeyedService<TrunkGroup>(group.Overflow),
    };

    private string? Check(string name, string origin)
    {
        try
        {
            _options.Get(name).Validate();
            return null;
        }
        catch (Exception error) when (error is ArgumentException or FormatException)
        {
            return $"{origin}: {error.Message}";
        }
    }
}
