using IsdnStack.Core;

namespace IsdnStack.Q931;

/// <summary>Takes channels out of service and back, with the North American SERVICE messages where the profile has them.</summary>
internal sealed class ServiceProcedure(Entity entity)
{
    // What this end has said of each channel that is blocked, or whose return to service is not yet acknowledged.
    private readonly Dictionary<ChannelSet, ServiceStatus> _announced = [];

    private ProtocolDiscriminator Discriminator => entity.Profile.ServiceMessages == ServiceMessages.National
        ? ProtocolDiscriminator.NationalMaintenance
        : ProtocolDiscriminator.AttMaintenance;

    /// <summary>Calls on the channels go on; only new ones are kept off.</summary>
    public RequestResult SetStatus(ChannelSet channels, ServiceStatus status)
    {
        if (!entity.Channels.Exists(channels) || channels.IsEmpty)
            return RequestResult.NoSuchChannel;
        if (!Enum.IsDefined(status))
            return RequestResult.InvalidElements;

        var span = entity.Channels[channels.Interface];
        span.BlockedLocally = status == ServiceStatus.InService
            ? span.BlockedLocally & ~channels.Mask
            : span.BlockedLocally | channels.Mask;
        if (entity.Profile.ServiceMessages == ServiceMessages.None)
            return RequestResult.Accepted;

        foreach (var channel in channels.Numbers.Select(number => ChannelSet.Of(number, span.Id)))
        {
            _announced[channel] = status;
            Send(channel, status);
        }

        return RequestResult.Accepted;
    }

    /// <summary>Repeats what the far end may have lost in a link failure or forgotten in a restart.</summary>
    public void Announce(Func<InterfaceChannels, uint> maskOn)
    {
        foreach (var (channel, status) in _announced)
        {
            if ((maskOn(entity.Channels[channel.Interface]) & channel.Mask) != 0)
                Send(channel, status);
        }
    }

    public void OnMessage(in CheckedMessage message, LinkId link)
    {
        if (!message.IsRecognized || !message.TryGet(out ChangeStatus change) || !TryReadChannels(message, out var channels))
        {
            entity.Router.Report(call: null, CauseValue.InvalidMessage);
            return;
        }

        if (message.Message.Type == MessageType.ServiceAcknowledge)
        {
            if (change.Status == ServiceStatus.InService && _announced.GetValueOrDefault(channels) == ServiceStatus.InService)
                _announced.Remove(channels);
            entity.Events.Raise(CallEventKind.ServiceAcknowledged, channels);
            return;
        }

        var span = entity.Channels[channels.Interface];
        span.BlockedRemotely = change.Status == ServiceStatus.InService
            ? span.BlockedRemotely & ~channels.Mask
            : span.BlockedRemotely | channels.Mask;
        entity.Events.Raise(CallEventKind.ServiceChanged, channels);

        // The answer takes the sender's discriminator, whichever the profile has: the two swap their message types.
        var own = entity.Sender.NewElements();
        own.Write(change);
        if (message.TryGet(out ChannelIdentification id))
            own.Write(id);
        var reference = message.Message.CallReference.Reply();
        entity.Sender.Transmit(
            link, entity.Sender.Encode(reference, MessageType.ServiceAcknowledge, own.Octets, default, message.Message.Discriminator));
    }

    private bool TryReadChannels(in CheckedMessage message, out ChannelSet channels)
    {
        bool isNamed = message.TryGet(out ChannelIdentification id);
        if (isNamed && id.Selection == ChannelSelection.Indicated && !id.IsDChannel)
            return entity.ChannelCoder.TryRead(id, out channels);

        // Without a channel it is the whole interface. The D channel's status concerns no B channel.
        var span = entity.ChannelCoder.InterfaceOf(id);
        channels = span is null ? default : new ChannelSet(id.IsDChannel ? 0 : span.Equipped, span.Id);
        return span is not null && !message.IsInvalid(ElementId.ChannelIdentification);
    }

    private void Send(ChannelSet channel, ServiceStatus status)
    {
        if (!entity.Links.IsUp(default))
            return;

        var own = entity.Sender.NewElements();
        own.Write(new ChangeStatus(status));
        own.Write(entity.ChannelCoder.Write(channel));
        entity.Sender.Transmit(
            default, entity.Sender.Encode(entity.GlobalReference, MessageType.Service, own.Octets, default, Discriminator));
    }
}
