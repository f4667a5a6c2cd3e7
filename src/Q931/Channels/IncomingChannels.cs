using IsdnStack.Core;

namespace IsdnStack.Q931;

/// <summary>The channels of a call from the far end: which it gets, and how the first response names them.</summary>
internal sealed class IncomingChannels(Entity entity)
{
    private const CauseValue Granted = ChannelNegotiation.Granted;

    /// <summary>The usual case: the SETUP names one channel, and it is free.</summary>
    public bool TryGrantUsual(Call call, in CheckedMessage message)
    {
        if (!entity.ChannelCoder.TryReadUsual(message, out var named) || !entity.Channels.IsFree(named))
            return false;

        call.Width = 1;
        entity.Channels.Assign(call, named);
        return true;
    }

    /// <summary>Gives the call its channels, or returns the cause to refuse it with.</summary>
    public CauseValue Select(Call call, in ChannelIdentification id, in CheckedMessage message)
    {
        call.Set(CallFlags.UsesSlotMap, id.Format is ChannelFormat.E1Map or ChannelFormat.T1Map);
        if (call.Bearers is { } bearers && message.Message.Elements.GetAll<ChannelIdentification>() is var ids
            && ids.Count == bearers.Offered.Count)
            return GrantForEachBearer(call, bearers, ids);

        var refusal = Grant(call, id);
        return refusal != Granted && call.Kind == CallKind.PacketAccess && !entity.ActsAsNetwork && TryShareChannel(call, id)
            ? Granted
            : refusal;
    }

    // 5.1.2, 5.2.3.1: the first response, of whatever type, names the channel that was really chosen, as exclusive.
    public void WriteResponse(ref MessageWriter writer, Call call)
    {
        if (call.Has(CallFlags.OnDChannel))
        {
            writer.Write(entity.ChannelCoder.DChannel);
            return;
        }

        var channels = call.Has(CallFlags.OnEstablishedChannel) ? call.Requested : call.Channels;
        entity.ChannelCoder.WriteForBearers(ref writer, channels, isExclusive: true, call.Bearers, call.Has(CallFlags.UsesSlotMap));
    }

    private CauseValue Grant(Call call, in ChannelIdentification id)
    {
        var refusal = entity.Negotiation.Grant(id, call.Width, mayChooseAnother: !call.Has(CallFlags.Broadcast), out var channels);
        if (refusal == Granted)
            entity.Channels.Assign(call, channels);
        return refusal;
    }

    // Annex N: each bearer's channel is selected on its own, and they may overlap.
    private CauseValue GrantForEachBearer(Call call, BearerChoice bearers, IReadOnlyList<ChannelIdentification> ids)
    {
        var refusal = Grant(call, ids[bearers.Widest]);
        int width = bearers.Offered[bearers.Narrowest].ChannelCount;
        if (refusal != Granted || width == call.Width)
            return refusal;

        var main = call.Channels;
        var id = ids[bearers.Narrowest];
        entity.Channels.Assign(call, default);
        refusal = entity.Negotiation.Grant(id, width, mayChooseAnother: false, out var fallback);
        if (refusal != Granted || fallback.Interface != main.Interface)
        {
            if (id.IsExclusive)
                return refusal == Granted ? CauseValue.RequestedChannelNotAvailable : refusal;
            fallback = main.Lowest(width);
        }

        (bearers.Main, bearers.Fallback) = (main, fallback);
        entity.Channels.Assign(call, main with { Mask = main.Mask | fallback.Mask });
        return Granted;
    }

    // Table 6-3: without an idle channel, a packet call may take an established one or the D channel.
    private bool TryShareChannel(Call call, in ChannelIdentification id)
    {
        call.Requested = id.IsExclusive ? default : entity.Negotiation.FindPacketChannel();
        call.Set(call.Requested.IsEmpty ? CallFlags.OnDChannel : CallFlags.OnEstablishedChannel);
        return id.IsDChannel || !call.Requested.IsEmpty;
    }
}
