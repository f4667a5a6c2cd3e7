using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;
using IsdnStack.Core;

namespace IsdnStack.Trace;

/// <summary>Takes the signalling frames out of a capture's packets, by their link type.</summary>
internal sealed class Decapsulator
{
    private const int BareMtp2 = 140;
    private const int ExportedPdu = 252;
    private const int FramesProbedForFcs = 8;

    private readonly CaptureFile _file;
    private readonly Action<InputProblem> _onProblem;
    private readonly List<TraceFrame> _frames = [];
    private readonly HashSet<int> _unknownLinkTypes = [];
    private readonly IpPackets _ip;
    private bool? _hasFcs;
    private bool _hasReportedCut;
    private int _waiting;
    private int _probed;

    public Decapsulator(CaptureFile file, TraceReaderOptions options, Action<InputProblem> onProblem)
    {
        (_file, _hasFcs, _onProblem) = (file, options.HasFcs, onProblem);
        _ip = new IpPackets(_frames, Report);
    }

    /// <summary>False at the end of the capture, after which it must not be called again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRead(out TraceFrame frame)
    {
        while (_waiting == 0)
        {
            if (!_file.MoveNext())
            {
                _ip.Finish();
                frame = default;
                return false;
            }

            // The usual packet goes straight through: each copy of a frame shows in the time that a large capture takes.
            if (_file is { LinkType: (int)CaptureLinkType.Lapd, Octets.Length: >= PcapFormat.LapdPrefixLength, IsCut: false }
                && _hasFcs == false)
            {
                frame = LapdFrameOf(_file);
                return true;
            }

            UnpackNext();
        }

        frame = _frames[^_waiting--];
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TraceFrame LapdFrameOf(CaptureFile file)
    {
        var header = file.Octets.Span;
        return file.ToFrame(
            TraceLayer.Lapd,
            file.Octets[PcapFormat.LapdPrefixLength..],
            header[1] == PcapFormat.PacketOutgoing ? TraceDirection.Sent : TraceDirection.Received,
            (header[PcapFormat.LapdSideOffset] & 1) == 1 ? Side.Network : Side.User);
    }

    private void UnpackNext()
    {
        _frames.Clear();
        Unpack(_file);
        _waiting = _frames.Count;
        if (_file.IsCut && _frames.Count > 0 && !_hasReportedCut)
        {
            _hasReportedCut = true;
            Report(_frames[0], "The capture keeps only the start of long frames, from this one on; capture with a larger snap length.");
        }
    }

    private void Unpack(CaptureFile file)
    {
        var packet = file.ToFrame(default, file.Octets, file.Direction);
        var octets = file.Octets.Span;
        switch (file.LinkType)
        {
            case (int)CaptureLinkType.Lapd when octets.Length >= PcapFormat.LapdPrefixLength:
                AddFramed(LapdFrameOf(file));
                break;
            case (int)CaptureLinkType.Mtp2 when octets.Length >= PcapFormat.Mtp2PrefixLength:
                AddFramed(packet with
                {
                    Layer = TraceLayer.Mtp2,
                    Octets = packet.Octets[PcapFormat.Mtp2PrefixLength..],
                    Direction = octets[0] == 0 ? TraceDirection.Received : TraceDirection.Sent,
                    Link = BinaryPrimitives.ReadUInt16BigEndian(octets[2..]) is var number and > 0 ? $"link {number}" : packet.Link,
                });
                break;
            case (int)CaptureLinkType.Lapd or (int)CaptureLinkType.Mtp2:
                Report(packet, "The packet is shorter than its link type's header.");
                break;
            case (int)CaptureLinkType.LapdWithoutDirection or BareMtp2:
                AddFramed(packet with { Layer = file.LinkType == BareMtp2 ? TraceLayer.Mtp2 : TraceLayer.Lapd });
                break;
            case (int)CaptureLinkType.Mtp3:
                _frames.Add(packet with { Layer = TraceLayer.Mtp3 });
                break;
            case ExportedPdu:
                AddExported(packet);
                break;
            default:
                if (!_ip.TryUnpack(file.LinkType, packet) && _unknownLinkTypes.Add(file.LinkType))
                    Report(packet, $"Packets of link type {file.LinkType} are skipped: no ISDN or SS7 signalling is known in it.");
                break;
        }
    }

    // Some capture programs leave the FCS on. The first frames decide for the file, since one frame in 65,536 has a right one by chance.
    private void AddFramed(in TraceFrame frame)
    {
        if (_hasFcs is null && !frame.IsPartial)
            _hasFcs = FrameShape.EndsInFcs(frame.Layer, frame.Octets.Span) ? true : ++_probed == FramesProbedForFcs ? false : null;
        bool endsInFcs = _hasFcs == true && frame is { IsPartial: false, Octets.Length: >= 2 };
        _frames.Add(endsInFcs ? frame with { Octets = frame.Octets[..^2] } : frame);
    }

    // Wireshark's "Export PDUs": tags, one of which names the dissector, and then the message.
    private void AddExported(in TraceFrame packet)
    {
        const int DissectorName = 12;
        var rest = packet.Octets;
        string name = "";
        for (int tag = -1; tag != 0 && rest.Length >= 4;)
        {
            tag = BinaryPrimitives.ReadUInt16BigEndian(rest.Span);
            int end = Math.Min(4 + BinaryPrimitives.ReadUInt16BigEndian(rest.Span[2..]), rest.Length);
            if (tag == DissectorName)
                name = Encoding.ASCII.GetString(rest.Span[4..end]).TrimEnd('\0');
            rest = rest[end..];
        }

        if (name is "lapd" or "q931" or "mtp2" or "mtp3" or "isup")
            _frames.Add(packet with { Layer = Enum.Parse<TraceLayer>(name, ignoreCase: true), Octets = rest });
    }

    private void Report(TraceFrame packet, string text) => _onProblem(new($"frame {packet.Number}", text));
}
