using IsdnStack.Core;
using IsdnStack.Isup;

namespace IsdnStack.Trace;

/// <summary>Fills a <see cref="TraceMessage"/> from an MTP2, MTP3, ISUP or B-ISUP frame.</summary>
internal static class Ss7Summary
{
    public static void Read(TraceMessage message)
    {
        var octets = message.Frame.Octets.Span;
        if (message.Protocol == TraceLayer.Mtp2 && octets is [_, _, var length] && (length & 0x3F) == 0)
        {
            (message.Name, message.IsRoutine) = ("FISU", true);
            return;
        }

        if (message.Protocol == TraceLayer.Mtp2 && octets.Length > FrameShape.Mtp2HeaderLength && (octets[2] & 0x3F) > 2)
            (message.Protocol, message.Offset) = (TraceLayer.Mtp3, FrameShape.Mtp2HeaderLength);
        if (message.Protocol == TraceLayer.Mtp3 && RoutingLabel.Read(message.Payload) is { } label)
            ReadLabel(message, label);

        // These decoders state their problems only in the tree, so it is built for every frame.
        var root = message.Describe()[0];
        message.Name = root.Text;
        message.AddProblems(FrameDescriber.Problems(root), isMalformed: true);
        if (message.Protocol >= TraceLayer.Isup)
            ReadUserPart(message, root);
    }

    // Where the trace has no directions, the lower point code is taken as the local end.
    private static void ReadLabel(TraceMessage message, RoutingLabel label)
    {
        message.PointCodes = (label.Origin, label.Destination);
        var direction = label.Origin < label.Destination ? TraceDirection.Sent : TraceDirection.Received;
        if (message.End < 0 && label.Origin != label.Destination)
            message.Reframe(message.Frame with { Direction = direction });
        if (label.Service is ServiceIndicator.Isup or ServiceIndicator.BroadbandIsup)
        {
            message.Protocol = label.Service == ServiceIndicator.Isup ? TraceLayer.Isup : TraceLayer.Bisup;
            message.Offset += RoutingLabel.Length;
        }
    }

    private static void ReadUserPart(TraceMessage message, Field field)
    {
        switch (field.Name)
        {
            case "Message type": message.Type ??= (int?)field.Number; break;
            case "Circuit identification code": message.Cic ??= (int?)field.Number; break;
            case "Called party number" or "Subsequent number": message.Called ??= DigitsOf(field); break;
            case "Calling party number": message.Calling ??= DigitsOf(field); break;
            case "Cause value": message.Cause ??= (CauseValue?)field.Number; break;
            case "Location": message.Location ??= (CauseLocation?)field.Number; break;
            case "Origination signalling identifier":
                message.Identifiers = message.Identifiers with { Origin = field.Find("Control ID")?.Number };
                break;
            case "Destination signalling identifier":
                message.Identifiers = message.Identifiers with { Destination = field.Find("Control ID")?.Number };
                break;
            default:
                for (int i = 0; i < field.Children.Count; i++)
                    ReadUserPart(message, field.Children[i]);
                break;
        }
    }

    private static string DigitsOf(Field number) => number.Children.FirstOrDefault(part => part.Name == "Digits")?.Text ?? "";
}
