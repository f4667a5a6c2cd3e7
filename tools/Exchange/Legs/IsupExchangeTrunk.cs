using IsdnStack.Core;
using IsdnStack.Hardware;
using IsdnStack.Isup;
using IsdnStack.Q931;

namespace IsdnStack.Exchange;

internal sealed class IsupExchangeTrunk(PlannedTrunk plan, IsupTrunk trunk) : ExchangeTrunk(plan)
{
    public override CompandingLaw Law => trunk.Law;

    public override string? WhyDown => trunk.Status.Reason;

    public override IReadOnlyList<ChannelUse> GetChannels()
    {
        var busy = trunk.GetCalls().Select(call => call.Cic).ToHashSet();
        return
        [
            .. trunk.GetCircuits().Select(circuit =>
                busy.Contains(circuit.Cic) ? ChannelUse.Busy : circuit.IsAvailable ? ChannelUse.Idle : ChannelUse.Unavailable),
        ];
    }

    public override Task RunAsync(Func<Leg, Task> handler, Action<Notice> report)
    {
        trunk.KeepAbandonedCalls();
        return Task.WhenAll(FollowAsync(trunk.Notices(), report), trunk.ServeAsync(call => handler(new IsupLeg(this, call))));
    }

    public override Leg? TryStart(Offer offer, out CauseValue refusal)
    {
        var (request, called) = (offer.Request, Numbers.Called(offer.Request.Called));
        var iam = offer.Original is { } original ? SetupMapping.Onward(original, Law) : SetupMapping.ToIsup(request, Law);
        refusal = request is not { UsesDChannel: false, Bearer: { ChannelCount: 1, Mode: TransferMode.Circuit } }
            ? CauseValue.BearerCapabilityNotImplemented
            : called is null ? CauseValue.InvalidNumberFormat
            : iam is null ? CauseValue.ExchangeRoutingError
            : default;
        try
        {
            return refusal == default ? new IsupLeg(this, trunk.StartCall(Porting.Address(iam!, called!.Value, offer.Porting))) : null;
        }
        catch (Exception error) when (error is IsupCallFailedException or ObjectDisposedException or ArgumentException)
        {
            refusal = (error as IsupCallFailedException)?.Cause.Value
                ?? (error is ArgumentException ? CauseValue.Interworking : CauseValue.DestinationOutOfOrder);
            return null;
        }
    }

    public override ValueTask DisposeAsync() => trunk.DisposeAsync();
}
