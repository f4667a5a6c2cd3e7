using IsdnStack.Core;

namespace IsdnStack.Q931;

/// <summary>B-channel selection at both ends (5.1.2, 5.2.3, 8.1.2, D.1.1), with glare (5.7, D.3).</summary>
internal sealed class ChannelNegotiation(Entity entity)
{
    /// <summary>Stands for "no cause": the selection worked.</summary>
    public const CauseValue Granted = 0;

    private readonly ChannelTable _channels = entity.Channels;

    /// <summary>Chooses the channels for our own request, or none if the far end is to choose.</summary>
    public RequestResult Propose(ChannelSet named, int width, ChannelPreference preference, out ChannelSet chosen)
    {
        chosen = default;
        if (preference == ChannelPreference.NoChannel)
            return RequestResult.Accepted;
        if (!named.IsEmpty && !_channels.Exists(named))
            return RequestResult.NoSuchChannel;
        if (!named.IsEmpty && named.Count != width)
            return RequestResult.InvalidElements;

        bool isNamedFree = !named.IsEmpty && _channels.IsFree(named);
        if (!named.IsEmpty && !isNamedFree && preference == ChannelPreference.Exclusive)
            return RequestResult.ChannelUnavailable;

        // 5.1.1: with every channel known to be busy, no SETUP is sent, even for any channel.
        var found = isNamedFree ? named : _channels.Hunt(width);
        if (preference != ChannelPreference.Any)
            chosen = found;
        return found.IsEmpty ? RequestResult.NoChannelAvailable : RequestResult.Accepted;
    }

    /// <summary>Chooses the channels for the far end's request, or gives the cause to refuse it with.</summary>
    public CauseValue Grant(in ChannelIdentification id, int width, bool mayChooseAnother, out ChannelSet chosen)
    {
        chosen = default;
        if (id.Selection == ChannelSelection.None)
            return CauseValue.NoChannelAvailable;

        if (id.Selection == ChannelSelection.Indicated)
        {
            var refusal = GrantNamed(id, width, out chosen);
            if (refusal is Granted or CauseValue.InvalidElementContents || id.IsExclusive || !mayChooseAnother)
                return refusal;
        }

        chosen = _channels.Hunt(width);
        return chosen.IsEmpty ? CauseValue.NoChannelAvailable : Granted;
    }

    /// <summary>Takes the channels that the far end's response names. False means cause 6 (5.2.3.1 b, 5.3.2 d).</summary>
    public bool Accept(Call call, ChannelSet named)
    {
        if (named.IsEmpty || named.Count != call.Width || (call.Preference == ChannelPreference.Exclusive && named != call.Requested))
            return false;
        if (named == call.Channels)
            return true;

        _channels.Assign(call, default);
        if (!TryClaim(named))
            return false;
        _channels.Assign(call, named);
        return true;
    }

    /// <summary>Frees channels that the far end has granted. That outranks our own unanswered requests for them.</summary>
    public bool TryClaim(ChannelSet named)
    {
        if (!_channels.Exists(named) || (named.Mask & _channels[named.Interface].Locked) != 0)
            return false;

        foreach (var holder in entity.Calls)
        {
            if (holder.Channels.Overlaps(named) && !holder.HoldsChannelsTentatively)
                return false;
        }

        Dispossess(named);
        return true;
    }

    /// <summary>5.11.4: with CONNECT, the channels that the chosen bearer does not need become free.</summary>
    public void KeepChosenChannels(Call call)
    {
        if (call.Bearers is not { } bearers || call.Channels.IsEmpty)
            return;

        _channels.Assign(call, bearers.ChannelsOf(bearers.Chosen, call.Channels));
        call.Width = call.Channels.Count;
    }

    /// <summary>6.2.2.3.1: a B channel that already carries a packet connection; the named one, if one is named.</summary>
    public ChannelSet FindPacketChannel(ChannelSet named = default)
    {
        foreach (var call in entity.Calls)
        {
            if (call is { Kind: CallKind.PacketAccess, Phase: Phase.Active, Channels.IsEmpty: false }
                && (named.IsEmpty || call.Channels == named))
                return call.Channels;
        }

        return default;
    }

    private CauseValue GrantNamed(in ChannelIdentification id, int width, out ChannelSet named)
    {
        if (!entity.ChannelCoder.TryRead(id, out named) || !_channels.Exists(named))
            return CauseValue.ChannelDoesNotExist;
        if (named.Count != width)
            return CauseValue.InvalidElementContents; // 8.1.2

        var span = _channels[named.Interface];
        if ((named.Mask & ~span.Free) == 0)
            return Granted;

        if (entity.Options.UnlocksChannelOnPeerUse)
            span.Unlock(named.Mask);

        var refusal = (named.Mask & span.Locked) != 0 ? CauseValue.RequestedChannelNotAvailable : Granted;
        foreach (var holder in entity.Calls)
        {
            if (holder.Channels.Overlaps(named) && Contest(holder, id.IsExclusive) is not Granted and var cause)
                refusal = cause;
        }

        if (refusal == Granted)
            Dispossess(named);
        return refusal;
    }

    private CauseValue Contest(Call holder, bool isRequestExclusive)
    {
        if (!holder.HoldsChannelsTentatively)
        {
            // The far end takes the channel for free, so it may have lost the call that holds it here.
            if (holder.Phase == Phase.Active && entity.Options.AuditsCalls && !entity.IsMultipoint)
                entity.Status.Enquire(holder);
            return CauseValue.RequestedChannelNotAvailable;
        }

        holder.Set(CallFlags.Glare);
        bool isOursExclusive = holder.Preference == ChannelPreference.Exclusive;
        if (entity.Profile.IsSymmetric && isOursExclusive != isRequestExclusive)
            return isRequestExclusive ? Granted : CauseValue.RequestedChannelNotAvailable; // D.3 c)
        if (entity.Options.Side == Side.User)
            return Granted; // 5.7, D.3 a), b): the network's call has priority.
        return entity.Profile.IsSymmetric ? CauseValue.NoChannelAvailable : CauseValue.RequestedChannelNotAvailable;
    }

    // The call stays, without a channel, until the far end names another or refuses it.
    private void Dispossess(ChannelSet channels)
    {
        foreach (var holder in entity.Calls)
        {
            if (holder.Channels.Overlaps(channels))
            {
                holder.Set(CallFlags.Glare);
                _channels.Assign(holder, default);
            }
        }
    }
}
