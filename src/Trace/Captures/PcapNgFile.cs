using System.Text;

namespace IsdnStack.Trace;

/// <summary>Reads pcapng: any number of sections and interfaces, in either byte order.</summary>
internal sealed class PcapNgFile(ByteSource source, Action<InputProblem> onProblem) : CaptureFile(source, onProblem)
{
    private const uint SectionBlock = 0x0A0D0D0A;
    private const uint InterfaceBlock = 1;
    private const uint ObsoletePacketBlock = 2;
    private const uint SimplePacketBlock = 3;
    private const uint EnhancedPacketBlock = 6;
    private const int EmptyBlockLength = 12;
    private const int MaxBlockLength = 16 << 20;
    private const int MaxInterfaces = 4096;
    private const int PacketHeaderLength = 20;
    private const int NameOption = 2;
    private const int FlagsOption = 2;
    private const int ResolutionOption = 9;
    private const int TimeOffsetOption = 14;

    private readonly List<Interface> _interfaces = [];

    public static bool HasMagic(ReadOnlySpan<byte> start) => start is [0x0A, 0x0D, 0x0D, 0x0A, ..];

    public override bool MoveNext()
    {
        while (!Source.Peek(1).IsEmpty)
        {
            int length = BlockLength();
            if (!IsWhole(length))
            {
                int wanted = Math.Max(length, EmptyBlockLength);
                if (!Recover(looksCut: Source.Peek(wanted).Length < wanted))
                    return false;
                length = BlockLength();
            }

            long position = Source.Offset;
            var block = Source.Take(length);
            uint type = UInt32(block.Span);
            if (type == SectionBlock)
                _interfaces.Clear();
            else if (type == InterfaceBlock && _interfaces.Count < MaxInterfaces)
                _interfaces.Add(ReadInterface(block.Span[8..^4]));
            else if (type is not (EnhancedPacketBlock or ObsoletePacketBlock or SimplePacketBlock))
                continue;
            else if (type == SimplePacketBlock ? TryReadSimple(block[8..^4]) : TryReadPacket(type, block[8..^4]))
                return true;
            else
                Report(position, "A packet is skipped because its length or its interface is wrong.");
        }

        return false;
    }

    protected override bool IsAtRecord() => Source.Peek(4) is { Length: 4 } start
        && UInt32(start) is SectionBlock or (>= InterfaceBlock and <= EnhancedPacketBlock)
        && BlockLength() is var length and <= 2 * PcapFormat.MaxRecordLength && IsWhole(length);

    private int BlockLength()
    {
        var start = Source.Peek(EmptyBlockLength);
        if (start.Length < EmptyBlockLength)
            return -1;
        if (HasMagic(start) && start[8..] is [0x1A, 0x2B, 0x3C, 0x4D] or [0x4D, 0x3C, 0x2B, 0x1A])
            IsBigEndian = start[8] == 0x1A;

        uint length = UInt32(start[4..]);
        return length is >= EmptyBlockLength and <= MaxBlockLength && length % 4 == 0 ? (int)length : -1;
    }

    private bool IsWhole(int length) =>
        length > 0 && Source.Peek(length) is var block && block.Length == length && UInt32(block[^4..]) == length;

    private Interface ReadInterface(ReadOnlySpan<byte> body)
    {
        var options = body[Math.Min(8, body.Length)..];
        var name = Option(options, NameOption);
        int resolution = Option(options, ResolutionOption) is [var coded] ? coded : 6;
        long unitsPerSecond = resolution < 0x80 ? (long)Math.Pow(10, Math.Min(resolution, 18)) : 1L << Math.Min(resolution & 0x7F, 62);
        long offset = Option(options, TimeOffsetOption) is { Length: 8 } seconds
            ? ((long)UInt32(seconds[(IsBigEndian ? 0 : 4)..]) << 32) | UInt32(seconds[(IsBigEndian ? 4 : 0)..])
            : 0;
        string label = name.IsEmpty ? $"interface {_interfaces.Count}" : Encoding.UTF8.GetString(name).TrimEnd('\0');
        return new(body.Length < 8 ? -1 : UInt16(body), label, unitsPerSecond, offset);
    }

    private bool TryReadPacket(uint type, ReadOnlyMemory<byte> body)
    {
        var header = body.Span;
        if (header.Length < PacketHeaderLength)
            return false;

        uint index = type == EnhancedPacketBlock ? UInt32(header) : UInt16(header), kept = UInt32(header[12..]);
        if (index >= _interfaces.Count || kept > header.Length - PacketHeaderLength)
            return false;

        var port = _interfaces[(int)index];
        ulong units = ((ulong)UInt32(header[4..]) << 32) | UInt32(header[8..]);
        var flags = Option(header[(PacketHeaderLength + Padded((int)kept))..], FlagsOption);
        Accept(port, body.Slice(PacketHeaderLength, (int)kept), UInt32(header[16..]));
        UtcTicks = TicksOf(port.TicksSinceEpoch(units));
        Direction = (flags.Length == 4 ? UInt32(flags) & 3 : 0) switch
        {
            1 => TraceDirection.Received,
            2 => TraceDirection.Sent,
            _ => TraceDirection.Unknown,
        };
        return true;
    }

    private bool TryReadSimple(ReadOnlyMemory<byte> body)
    {
        if (body.Length < 4 || _interfaces.Count == 0)
            return false;

        uint length = UInt32(body.Span);
        Accept(_interfaces[0], body.Slice(4, (int)Math.Min(length, body.Length - 4)), length);
        (UtcTicks, Direction) = (0, TraceDirection.Unknown);
        return true;
    }

    private void Accept(Interface port, ReadOnlyMemory<byte> octets, uint originalLength)
    {
        Count++;
        (LinkType, Octets, IsCut, Link) = (port.LinkType, octets, originalLength > octets.Length, _interfaces.Count > 1 ? port.Name : null);
    }

    private ReadOnlySpan<byte> Option(ReadOnlySpan<byte> options, int code)
    {
        while (options.Length >= 4 && UInt16(options[2..]) is var length && 4 + Padded(length) <= options.Length)
        {
            if (UInt16(options) == code)
                return options.Slice(4, length);
            options = options[(4 + Padded(length))..];
        }

        return default;
    }

    private static int Padded(int length) => (length + 3) & ~3;

    private sealed record Interface(int LinkType, string Name, long UnitsPerSecond, long OffsetSeconds)
    {
        // A time that overflows here is damage, and is as good as any other.
        public long TicksSinceEpoch(ulong units)
        {
            var (seconds, rest) = Math.DivRem(units, (ulong)UnitsPerSecond);
            long fraction = (long)((double)rest * TimeSpan.TicksPerSecond / UnitsPerSecond);
            return (((long)seconds + OffsetSeconds) * TimeSpan.TicksPerSecond) + fraction;
        }
    }
}
