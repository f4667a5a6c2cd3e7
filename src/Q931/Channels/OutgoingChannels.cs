using System.Runtime.CompilerServices;
using IsdnStack.Core;

namespace IsdnStack.Q931;

/// <summary>The channels of a call from this end: what its SETUP asks for, and which responses are acceptable.</summary>
internal sealed class OutgoingChannels(Entity entity)
{
    public ChannelPreference PreferenceOf(in SetupOptions options)
    {
        // 5.2.3.2: a broadcast leaves no choice. 5.1.2 note: a terminal cannot know which channel the others use.
        if (entity.ServesTerminals)
            return options.Preference == ChannelPreference.NoChannel ? ChannelPreference.NoChannel : ChannelPreference.Exclusive;

        // D.1.1 a): a symmetric SETUP always names a channel.
        if (entity.Profile.IsSymmetric && options.Preference == ChannelPreference.Any)
            return ChannelPreference.Preferred;
        return options.Preference ?? (!options.Channels.IsEmpty ? ChannelPreference.Exclusive
            : entity.IsMultipoint ? ChannelPreference.Any
            : entity.Options.Side == Side.User ? entity.Profile.UserChannelPreference
            : entity.Profile.NetworkChannelPreference);
    }

    public bool TryReserveFallback(BearerChoice? bearers, ChannelSet main, ChannelSet fallback)
    {
        if (bearers is null || main.IsEmpty || fallback.Interface != main.Interface || fallback.Count >= main.Count
            || fallback.Count != bearers.Offered[bearers.Narrowest].ChannelCount || !entity.Channels.IsFree(fallback))
        {
            return false;
        }

        (bearers.Main, bearers.Fallback) = (main, fallback);
        return true;
    }

    public void WriteRequest(
        ref MessageWriter writer, ChannelSet channels, ChannelPreference preference, BearerChoice? bearers, bool usesDChannel)
    {
        var coder = entity.ChannelCoder;
        bool isExclusive = preference == ChannelPreference.Exclusive;
        if (preference == ChannelPreference.NoChannel)
            writer.Write(usesDChannel ? coder.DChannel : coder.Unnamed(ChannelSelection.None));
        else if (preference == ChannelPreference.Any)
            writer.Write(coder.Unnamed(ChannelSelection.Any));
        else if (usesDChannel)
            writer.Write(coder.Write(channels, isExclusive) with { IsDChannel = true });
        else
            coder.WriteForBearers(ref writer, channels, isExclusive, bearers, asSlotMap: false);
    }

    /// <summary>Takes the channels of the first response. False means cause 6 (5.3.2 d).</summary>
    public bool Accept(Call call, in CheckedMessage message) => ConfirmsRequest(call, message) || Negotiate(call, message);

    // Table 6-3
    public bool IsEstablishedChannel(Call call, in ChannelIdentification id, ChannelSet named) => named.IsEmpty
        ? id.IsDChannel && call.Has(CallFlags.OnDChannel)
        : call.Preference != ChannelPreference.Exclusive && !call.IsPacketCallForDChannel
            && !entity.Negotiation.FindPacketChannel(named).IsEmpty;

    private bool ConfirmsRequest(Call call, in CheckedMessage message) => call is { Kind: CallKind.Circuit, Bearers: null }
        && entity.ChannelCoder.TryReadUsual(message, out var named) && named == call.Channels && named == call.Requested;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Negotiate(Call call, in CheckedMessage message)
    {
        if (call.Kind == CallKind.Signalling)
            return true;
        if (!message.TryGet(out ChannelIdentification id))
        {
            // 5.2.3.1 c): silence accepts what the SETUP named.
            call.Set(CallFlags.OnEstablishedChannel, call.IsPacketCallForDChannel);
            return call.Requested.IsEmpty || call.Bearers is { Fallback.IsEmpty: false } || entity.Negotiation.Accept(call, call.Requested);
        }

        if (call.Bearers is { Fallback.IsEmpty: false } bearers)
            return AcceptForEachBearer(call, bearers, message.Message.Elements.GetAll<ChannelIdentification>());

        bool isNamed = entity.ChannelCoder.TryReadSettled(id, out var named);
        if (call.Kind == CallKind.PacketAccess && entity.ActsAsNetwork && IsEstablishedChannel(call, id, isNamed ? named : default))
        {
            entity.Channels.Assign(call, default);
            call.Set(CallFlags.OnEstablishedChannel);
            return true;
        }

        // Offered no channel, a waiting call may go on without one (5.2.3.1 b), and a packet call takes no idle one (table 6-3).
        bool wasOfferedNone = entity.ActsAsNetwork && call.Preference == ChannelPreference.NoChannel;
        if (wasOfferedNone && (call.Kind == CallKind.PacketAccess || id.Selection == ChannelSelection.None))
            return call.Kind == CallKind.Circuit;
        return isNamed && entity.Negotiation.Accept(call, named);
    }

    // Annex N. A far end that names only one set has granted the widest bearer's channels.
    private bool AcceptForEachBearer(Call call, BearerChoice bearers, IReadOnlyList<ChannelIdentification> ids)
    {
        bool namesEach = ids.Count == bearers.Offered.Count;
        ChannelSet fallback = default;
        if (!entity.ChannelCoder.TryRead(ids[namesEach ? bearers.Widest : 0], out var main) || !entity.Negotiation.Accept(call, main)
            || (namesEach && (!entity.ChannelCoder.TryRead(ids[bearers.Narrowest], out fallback) || fallback.Interface != main.Interface))
            || !entity.Negotiation.TryClaim(main with { Mask = fallback.Mask & ~main.Mask }))
        {
            return false;
        }

        (bearers.Main, bearers.Fallback) = (main, fallback);
        entity.Channels.Assign(call, main with { Mask = main.Mask | fallback.Mask });
        return true;
    }
}
