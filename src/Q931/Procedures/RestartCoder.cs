using IsdnStack.Core;

namespace IsdnStack.Q931;

/// <summary>Translates between a <see cref="RestartTarget"/> and RESTART or RESTART ACKNOWLEDGE (3.4, 5.5).</summary>
internal sealed class RestartCoder(Entity entity)
{
    // The channels are named back in the sender's own coding.
    public static byte[] EncodeAcknowledgement(in CheckedMessage message, RestartTarget target)
    {
        var writer = new MessageWriter(new byte[message.Message.Octets.Length]);
        writer.WriteHeader(message.Message.CallReference.Reply(), MessageType.RestartAcknowledge);
        foreach (var element in message.Message.Elements)
        {
            if (element.Key == ElementId.ChannelIdentification && target.Scope != RestartScope.AllInterfaces
                && !element.IsTruncated && ChannelIdentification.TryRead(element.Content, out _))
            {
                writer.WriteRaw(element.Raw);
            }
        }

        message.TryGet(out RestartIndicator indicator);
        writer.Write(indicator);
        return writer.Octets.ToArray();
    }

    public ReadOnlySpan<byte> EncodeRestart(RestartTarget target)
    {
        var own = entity.Sender.NewElements();
        foreach (var part in target.Parts)
        {
            if (target.Scope == RestartScope.Channels)
                own.Write(entity.ChannelCoder.Write(part));
            else if (entity.Channels.Interfaces.Length > 1)
                own.Write(entity.ChannelCoder.WholeInterface(part.Interface));
        }

        own.Write(new RestartIndicator(target.Scope switch
        {
            RestartScope.Channels => RestartClass.IndicatedChannels,
            RestartScope.Interface => RestartClass.SingleInterface,
            _ => RestartClass.AllInterfaces,
        }));
        return entity.Sender.Encode(entity.GlobalReference, MessageType.Restart, own.Octets, default);
    }

    /// <summary>What either message covers, or the cause to refuse it with.</summary>
    public Cause? Read(in CheckedMessage message, out RestartTarget target)
    {
        target = RestartTarget.Everything;
        if ((message.Faults & ElementFaults.Fatal) != 0)
            return message.ToCause(entity.Location);

        message.TryGet(out RestartIndicator indicator);
        if (indicator.Class == RestartClass.AllInterfaces)
            return null;

        var scope = indicator.Class == RestartClass.SingleInterface ? RestartScope.Interface : RestartScope.Channels;
        var ids = message.Message.Elements.GetAll<ChannelIdentification>();
        if (ids.Count == 0 && scope == RestartScope.Channels)
            return entity.CauseOfMissing(ElementId.ChannelIdentification, message);

        // 5.5.1: the D channel's own interface need not be named.
        var parts = new ChannelSet[Math.Max(ids.Count, 1)];
        for (int index = 0; index < parts.Length; index++)
        {
            if (!TryReadPart(scope, ids.ElementAtOrDefault(index), out parts[index]))
                return entity.CauseOf(CauseValue.ChannelDoesNotExist);
        }

        target = new RestartTarget(scope, parts);
        return null;
    }

    // Timeslots outside a fractional span are acknowledged too: exchanges restart every channel when a span comes up.
    private bool TryReadPart(RestartScope scope, in ChannelIdentification id, out ChannelSet part)
    {
        if (scope == RestartScope.Channels)
            return entity.ChannelCoder.TryReadSettled(id, out part);

        var span = entity.ChannelCoder.InterfaceOf(id);
        part = new ChannelSet(0, span?.Id ?? 0);
        return span is not null;
    }
}
