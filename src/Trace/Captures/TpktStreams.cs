using System.Buffers.Binary;

namespace IsdnStack.Trace;

/// <summary>Puts TCP streams in order and cuts them into the Q.931 messages that they carry in TPKT (RFC 1006).</summary>
internal sealed class TpktStreams(List<TraceFrame> frames, Action<TraceFrame, string> report)
{
    private const int HeaderLength = 4;
    private const int MaxStreams = 16_384;
    private const int MaxEarlySegments = 8;
    private const int MaxHeldOctets = 32 << 20;

    private readonly Dictionary<Flow, TcpStream> _streams = [];
    private long _heldOctets;

    public void Add(TraceFrame packet, Flow flow)
    {
        const int Syn = 2;
        var tcp = packet.Octets.Span;
        if (tcp.Length < 20 || (tcp[12] >> 4) * 4 is var start && start > tcp.Length)
            return;
        if ((tcp[13] & Syn) != 0 && _streams.TryGetValue(flow, out var old))
            Close(flow, old);

        var segment = new Segment(BinaryPrimitives.ReadUInt32BigEndian(tcp[4..]), packet with { Octets = packet.Octets[start..] });
        if (!segment.Packet.Octets.IsEmpty && (_streams.GetValueOrDefault(flow) ?? TryOpen(flow, segment)) is { } stream)
        {
            _heldOctets -= stream.HeldOctets;
            Accept(stream, segment);
            _heldOctets += stream.HeldOctets;
        }

        while (_streams.Count > MaxStreams || _heldOctets > MaxHeldOctets)
        {
            foreach (var (oldFlow, oldStream) in _streams.OrderBy(pair => pair.Value.Last.Number).Take((_streams.Count / 2) + 1).ToList())
                Close(oldFlow, oldStream);
        }
    }

    public void Finish()
    {
        foreach (var (flow, stream) in _streams.ToList())
            Close(flow, stream);
    }

    // Some H.323 equipment sends the header in a segment of its own.
    private static bool StartsMessage(ReadOnlySpan<byte> octets) => octets is [3, 0, _, _] or [3, 0, _, _, 8, ..];

    private TcpStream? TryOpen(Flow flow, Segment first)
    {
        if (!StartsMessage(first.Packet.Octets.Span))
            return null;

        var reverse = _streams.GetValueOrDefault(flow.Reverse);
        var direction = reverse?.Direction == TraceDirection.Sent ? TraceDirection.Received : TraceDirection.Sent;
        return _streams[flow] = new TcpStream(reverse?.Link ?? flow.ToString(), direction) { Next = first.Sequence };
    }

    private void Accept(TcpStream stream, Segment segment)
    {
        stream.Last = segment.Packet with { Octets = default };
        stream.Early.Add(segment with { Packet = segment.Packet.Copy() });
        while (stream.Early.Count > 0)
        {
            var next = stream.Early.MinBy(early => (int)(early.Sequence - stream.Next));
            int missing = (int)(next.Sequence - stream.Next);
            if (missing > 0)
            {
                // A gap is waited for unless the stream can go on without it.
                if (stream.Early.Count <= MaxEarlySegments && !(stream.Rest.IsEmpty && StartsMessage(next.Packet.Octets.Span)))
                    return;
                report(next.Packet, $"{missing} bytes of the TCP stream {stream.Link} are missing before this packet.");
                (stream.Rest, stream.Next, missing) = (default, next.Sequence, 0);
            }

            stream.Early.Remove(next);
            if (-(long)missing < next.Packet.Octets.Length)
                Append(stream, next.Packet.Octets.Span[-missing..]);
        }
    }

    private void Append(TcpStream stream, ReadOnlySpan<byte> octets)
    {
        stream.Next += (uint)octets.Length;
        ReadOnlyMemory<byte> rest = (byte[])[.. stream.Rest.Span, .. octets];
        while (rest.Length >= HeaderLength)
        {
            int length = BinaryPrimitives.ReadUInt16BigEndian(rest.Span[2..]);
            if (rest.Span is not [3, 0, ..] || length < HeaderLength)
            {
                if (stream.HasQ931)
                    report(stream.Last, $"{rest.Length} bytes of the TCP stream {stream.Link} are skipped: no TPKT header starts them.");
                rest = default;
            }
            else if (length > rest.Length)
            {
                break;
            }
            else
            {
                AddMessage(stream, rest[HeaderLength..length]);
                rest = rest[length..];
            }
        }

        stream.Rest = rest.ToArray();
    }

    // TPKT also carries H.245, ISO transport and empty keep-alives.
    private void AddMessage(TcpStream stream, ReadOnlyMemory<byte> message)
    {
        if (message.Span is not [8, <= 2, ..])
            return;
        stream.HasQ931 = true;
        frames.Add(stream.Last with { Layer = TraceLayer.Q931, Octets = message, Link = stream.Link, Direction = stream.Direction });
    }

    private void Close(Flow flow, TcpStream stream)
    {
        _streams.Remove(flow);
        _heldOctets -= stream.HeldOctets;
        if (stream.HeldOctets > 0 && (stream.HasQ931 || stream.Rest.Span is [3, 0, _, _, 8, ..]))
            report(stream.Last, $"The last {stream.HeldOctets} bytes of the TCP stream {stream.Link} do not make a whole message.");
    }

    private readonly record struct Segment(uint Sequence, TraceFrame Packet);

    private sealed record TcpStream(string Link, TraceDirection Direction)
    {
        public uint Next { get; set; }

        public ReadOnlyMemory<byte> Rest { get; set; }

        public List<Segment> Early { get; } = [];

        public TraceFrame Last { get; set; }

        public bool HasQ931 { get; set; }

        public int HeldOctets => Rest.Length + Early.Sum(segment => segment.Packet.Octets.Length);
    }
}
