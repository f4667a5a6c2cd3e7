using IsdnStack.Core;
using IsdnStack.Isup;
using IsdnStack.Lapd;

namespace IsdnStack.Trace;

/// <summary>
/// Converts a trace to pcap. The first frame sets the link type; a message without its lower layers is given made-up ones.
/// </summary>
/// <param name="open">Creates the file.</param>
/// <param name="note">Told of what the file cannot hold.</param>
internal sealed class PcapView(Func<CaptureLinkType, PcapWriter> open, Action<string> note) : TraceView
{
    private readonly HashSet<string> _notes = [];
    private readonly bool _isBorrowed;
    private PcapWriter? _writer;
    private CaptureLinkType _linkType;
    private string? _link;

    /// <summary>Writes to a capture that is open already, and that its owner closes.</summary>
    public PcapView(PcapWriter writer, CaptureLinkType linkType, Action<string> note)
        : this(_ => writer, note) => (_writer, _linkType, _isBorrowed) = (writer, linkType, true);

    public override void Show(TraceMessage message)
    {
        var frame = message.Frame;
        _link ??= frame.Link;
        if (_writer is null)
        {
            _linkType = frame.Layer switch
            {
                TraceLayer.Lapd or TraceLayer.Q931 =>
                    message.HasStatedDirection ? CaptureLinkType.Lapd : CaptureLinkType.LapdWithoutDirection,
                TraceLayer.Mtp2 => CaptureLinkType.Mtp2,
                _ => CaptureLinkType.Mtp3,
            };
            _writer = open(_linkType);
        }

        if (frame.Link != _link && message.PointCodes is null)
            NoteOnce("The capture mixes several links, which pcap cannot tell apart; 'decode --link' converts one.");
        if (Convert(message) is { } octets)
            _writer.Write(frame with { Octets = octets, Time = frame.Time ?? DateTimeOffset.UnixEpoch });
        else
            NoteOnce($"The {frame.Layer} frames are left out of the capture, which holds only one link type.");
    }

    /// <exception cref="IOException">The file could not be written.</exception>
    public override void Finish()
    {
        if (_isBorrowed)
            return;
        (_writer ??= open(CaptureLinkType.Lapd)).Dispose();
        if (_writer.Error is { } error)
            throw error;
    }

    // Without a direction, the caller stands for the local end.
    private static bool IsFromLocalEnd(TraceMessage message) => message.End < 0 ? message.IsFromCaller != false : message.End == 0;

    private static byte[] InUiFrame(TraceMessage message)
    {
        var local = message.Frame.LocalSide ?? Side.User;
        var sender = IsFromLocalEnd(message) ? local : local.Opposite();
        byte[] frame = new byte[LapdFrame.MaxHeaderLength + message.Payload.Length];
        var address = LapdAddress.Command(sender);
        return frame[..LapdFrame.WriteUnnumbered(frame, address, FrameKind.UnnumberedInformation, pollFinal: false, message.Payload)];
    }

    private static byte[] WithLabel(TraceMessage message)
    {
        int origin = IsFromLocalEnd(message) ? 1 : 2;
        var service = message.Protocol == TraceLayer.Isup ? ServiceIndicator.Isup : ServiceIndicator.BroadbandIsup;
        return new RoutingLabel(service, NetworkIndicator.National, 3 - origin, origin, 0).Prepend(message.Payload);
    }

    private byte[]? Convert(TraceMessage message) => (_linkType, message.Frame.Layer) switch
    {
        (CaptureLinkType.Lapd or CaptureLinkType.LapdWithoutDirection, TraceLayer.Lapd)
            or (CaptureLinkType.Mtp2, TraceLayer.Mtp2) or (CaptureLinkType.Mtp3, TraceLayer.Mtp3) => message.Frame.Octets.ToArray(),
        (CaptureLinkType.Lapd or CaptureLinkType.LapdWithoutDirection, TraceLayer.Q931) => InUiFrame(message),
        (CaptureLinkType.Mtp3, TraceLayer.Isup or TraceLayer.Bisup) => WithLabel(message),
        _ => null,
    };

    private void NoteOnce(string text)
    {
        if (_notes.Add(text))
            note(text);
    }
}
