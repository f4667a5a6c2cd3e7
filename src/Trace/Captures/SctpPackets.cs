using System.Buffers.Binary;

namespace IsdnStack.Trace;

/// <summary>Takes the user messages out of SCTP (RFC 9260): bundled, fragmented or sent again.</summary>
internal sealed class SctpPackets(List<TraceFrame> frames, Action<TraceFrame, string> report)
{
    private const int CommonHeaderLength = 12;
    private const int DataHeaderLength = 16;
    private const int MaxMessageLength = 16 << 10;
    private const int MaxAssociations = 1024;
    private const int RememberedChunks = 256;

    private readonly Dictionary<(uint Tag, ushort, ushort), Association> _associations = [];

    public void Add(TraceFrame packet, Flow flow)
    {
        const int Data = 0;
        var chunks = packet.Octets[CommonHeaderLength..];
        while (chunks.Length >= 4)
        {
            int length = BinaryPrimitives.ReadUInt16BigEndian(chunks.Span[2..]);
            if (length < 4 || length > chunks.Length)
            {
                report(packet, $"An SCTP chunk claims {length} bytes where {chunks.Length} are left; the rest of the packet is skipped.");
                return;
            }

            if (chunks.Span[0] == Data && length > DataHeaderLength)
                AddData(packet, flow, chunks[..length]);
            chunks = chunks[Math.Min((length + 3) & ~3, chunks.Length)..];
        }
    }

    private void AddData(TraceFrame packet, Flow flow, ReadOnlyMemory<byte> chunk)
    {
        var header = chunk.Span;
        if (Sigtran.Identify(BinaryPrimitives.ReadUInt32BigEndian(header[12..]), flow) is not { } protocol)
            return;

        // The tag names the association whichever of a multi-homed peer's addresses a packet uses.
        var key = (Tag: BinaryPrimitives.ReadUInt32BigEndian(packet.Octets.Span[4..]), flow.SourcePort, flow.DestinationPort);
        if (!_associations.TryGetValue(key, out var association))
        {
            if (_associations.Count == MaxAssociations)
                _associations.Clear();
            _associations[key] = association = new Association(flow);
        }

        uint sequence = BinaryPrimitives.ReadUInt32BigEndian(header[4..]);

        // A real association never has tag zero; programs that wrap hex in SCTP use it, and some give every chunk the same number.
        if (key.Tag != 0 && association.IsRepeat(sequence))
            return;
        if (Reassemble(association, packet, sequence, chunk) is { IsEmpty: false } message)
            Sigtran.Unpack(protocol, packet with { Octets = message }, key.Tag == 0 ? flow : association.Flow, frames, report);
    }

    private ReadOnlyMemory<byte> Reassemble(Association association, TraceFrame packet, uint sequence, ReadOnlyMemory<byte> chunk)
    {
        bool isFirst = (chunk.Span[1] & 2) != 0, isLast = (chunk.Span[1] & 1) != 0;
        var part = chunk[DataHeaderLength..];
        bool continues = association.Start is { Length: < MaxMessageLength } && sequence == association.LastSequence + 1;
        if (isFirst ? association.Start is not null : !continues)
            report(packet, "A fragmented SCTP message is skipped: a fragment is missing, or it is over 16 KiB.");

        var message = isFirst ? part : continues ? (byte[])[.. association.Start!, .. part.Span] : default;
        association.Start = isLast || message.IsEmpty ? null : message.ToArray();
        association.LastSequence = sequence;
        return isLast ? message : default;
    }

    private sealed class Association(Flow flow)
    {
        private readonly uint?[] _seen = new uint?[RememberedChunks];

        public Flow Flow => flow;

        public byte[]? Start { get; set; }

        public uint LastSequence { get; set; }

        public bool IsRepeat(uint sequence)
        {
            bool isRepeat = _seen[sequence % RememberedChunks] == sequence;
            _seen[sequence % RememberedChunks] = sequence;
            return isRepeat;
        }
    }
}
