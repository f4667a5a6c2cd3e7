using IsdnStack.Core;
using IsdnStack.Hardware;
using IsdnStack.Pbx;
using IsdnStack.Q931;

namespace IsdnStack.Exchange;

internal sealed class PriExchangeTrunk(PlannedTrunk plan, Trunk trunk) : ExchangeTrunk(plan)
{
    public Trunk Pri => trunk;

    /// <summary>Whether the far end is a network, which may be given restricted numbers and whose own are not screened.</summary>
    public bool IsTrusted { get; } = new BridgeOptions().IsTrusted(trunk);

    public bool HasAudio => trunk.Lines[0].BChannels.Count > 0;

    public Privacy Privacy => new(IsTrusted);

    public override CompandingLaw Law => trunk.Law;

    public override string? WhyDown => trunk.Status.Reason;

    public override IReadOnlyList<ChannelUse> GetChannels() =>
    [
        .. trunk.GetChannels().Select(channel => channel.State switch
        {
            ChannelState.Idle => ChannelUse.Idle,
            ChannelState.Busy => ChannelUse.Busy,
            _ => ChannelUse.Unavailable,
        }),
    ];

    public override Task RunAsync(Func<Leg, Task> handler, Action<Notice> report)
    {
        trunk.KeepAbandonedCalls();
        return Task.WhenAll(FollowAsync(trunk.Notices(), report), trunk.ServeAsync(call => handler(Adopt(call))));
    }

    public override Leg? TryStart(Offer offer, out CauseValue refusal)
    {
        var request = Privacy.Screen(offer.Request) with { Bearer = SetupMapping.InLaw(offer.Request.Bearer!.Value, Law) };
        try
        {
            // What a frame cannot hold goes without the user's data, and then with the numbers alone.
            refusal = CauseValue.BearerCapabilityNotImplemented;
            return TryStart(request) ?? TryStart(request with { Elements = [.. request.Elements.Where(each => each is not UserUser)] })
                ?? TryStart(request with { Elements = [] });
        }
        catch (Exception error) when (error is CallFailedException or ObjectDisposedException)
        {
            refusal = (error as CallFailedException)?.Cause ?? CauseValue.DestinationOutOfOrder;
            return null;
        }
    }

    public override ValueTask DisposeAsync() => trunk.DisposeAsync();

    /// <summary>Takes the call's record over from the trunk, unless the call has ended and the trunk has written it.</summary>
    private PriLeg Adopt(Call call)
    {
        using (trunk.Loop.Enter())
        {
            call.IsOnward = true;
            return new PriLeg(this, call) { IsRecorded = call.Ended.IsCompleted };
        }
    }

    private PriLeg? TryStart(CallRequest request)
    {
        try
        {
            using (trunk.Enter())
                return Adopt(trunk.StartCall(request));
        }
        catch (Exception error) when (error is ArgumentException or RequestRefusedException)
        {
            return null;
        }
    }
}
