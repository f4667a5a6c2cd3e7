using IsdnStack.Core;
using IsdnStack.Hardware;

namespace IsdnStack.Exchange;

internal enum ChannelUse
{
    Idle,
    Busy,
    Unavailable,
}

/// <summary>A trunk of a running exchange, whatever its signalling.</summary>
internal abstract class ExchangeTrunk(PlannedTrunk plan) : IAsyncDisposable
{
    public PlannedTrunk Plan => plan;

    public string Name => plan.Name;

    public abstract CompandingLaw Law { get; }

    /// <summary>Why it carries no calls; null while it does.</summary>
    public abstract string? WhyDown { get; }

    public abstract IReadOnlyList<ChannelUse> GetChannels();

    /// <summary>Gives each incoming call to the handler, and reports what happens to the trunk, until it is disposed.</summary>
    public abstract Task RunAsync(Func<Leg, Task> handler, Action<Notice> report);

    /// <summary>Makes a call; or gives null, and the cause for the caller.</summary>
    public abstract Leg? TryStart(Offer offer, out CauseValue refusal);

    public abstract ValueTask DisposeAsync();

    protected async Task FollowAsync(IAsyncEnumerable<Notice> notices, Action<Notice> report)
    {
        await foreach (var notice in notices)
            report(notice with { Trunk = Name });
    }
}
