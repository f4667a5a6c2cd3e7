using IsdnStack.Core;
using IsdnStack.Hardware;

namespace IsdnStack.Exchange;

internal enum ChannelUse
{
    Idle,
    Busy,
    Unavailable,
}

/// <summary>A span of a running exchange, whatever its signalling.</summary>
internal abstract class ExchangeSpan(SpanPlan plan) : IAsyncDisposable
{
    public SpanPlan Plan => plan;

    public string Name => plan.Name;

    public abstract CompandingLaw Law { get; }

    /// <summary>Why it carries no calls; null while it does.</summary>
    public abstract string? WhyDown { get; }

    public abstract IReadOnlyList<ChannelUse> GetChannels();

    /// <summary>Gives each incoming call to the handler, and reports what happens to the span, until it is disposed.</summary>
    public abstract Task RunAsync(Func<Leg, Task> handler, Action<ExchangeEvent> report);

    /// <summary>Makes a call; or gives null, and the cause for the caller.</summary>
    public abstract Leg? TryStart(Offer offer, out CauseValue refusal);

    public abstract ValueTask DisposeAsync();

    protected ExchangeEvent LinkEvent(string? whyDown) => whyDown is null
        ? new ExchangeEvent("link_up", Name, "link up")
        : new ExchangeEvent("link_down", Name, $"link down: {whyDown}", ("reason", whyDown));
}
