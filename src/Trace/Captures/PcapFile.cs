using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace IsdnStack.Trace;

/// <summary>Reads classic pcap in either byte order, with microsecond or nanosecond times.</summary>
internal sealed class PcapFile(ByteSource source, Action<InputProblem> onProblem) : CaptureFile(source, onProblem)
{
    private const uint NanosecondMagic = 0xA1B23C4D;
    private const uint ModifiedMagic = 0xA1B2CD34;
    private const int LongestHeader = PcapFormat.RecordHeaderLength + 8;
    private const int SecondsInYear = 366 * 86_400;

    private int _headerLength;
    private bool _isNanoseconds;
    private uint? _lastSeconds;

    public static bool HasMagic(ReadOnlySpan<byte> start) =>
        start.Length >= 4
            && (IsMagic(BinaryPrimitives.ReadUInt32LittleEndian(start)) || IsMagic(BinaryPrimitives.ReadUInt32BigEndian(start)));

    public override bool MoveNext()
    {
        var buffered = Source.Buffered;
        var header = buffered.Length >= LongestHeader && _headerLength != 0 ? Read(buffered) : default;
        int length = LengthOf(header);
        if ((uint)length > (uint)buffered.Length)
        {
            if (!TryFindRecord(out length))
                return false;
            header = Read(Source.Buffered);
        }

        var (seconds, fraction, _, original) = header;
        _lastSeconds = seconds;
        Count++;
        Octets = Source.Take(length, skipped: _headerLength);
        UtcTicks = TicksOf((seconds * TimeSpan.TicksPerSecond) + (_isNanoseconds ? fraction / 100 : fraction * 10L));
        IsCut = original > length - _headerLength;
        return true;
    }

    // Records have no mark of their own, so one is believed if its time is near the last and another record, or the end, follows.
    protected override bool IsAtRecord()
    {
        int length = RecordLength(0);
        if (length <= _headerLength)
            return false;

        var header = Source.Peek(_headerLength);
        if (Math.Abs((long)UInt32(header) - (_lastSeconds ?? UInt32(header))) > SecondsInYear
            || UInt32(header[8..]) != UInt32(header[12..]))
            return false;

        int available = Source.Peek(length + 1).Length;
        return available == length || (available > length && RecordLength(length) > _headerLength);
    }

    private static bool IsMagic(uint word) => word is PcapFormat.MicrosecondMagic or NanosecondMagic or ModifiedMagic;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong SwapEachWord(ulong words) => ulong.RotateLeft(BinaryPrimitives.ReverseEndianness(words), 32);

    /// <summary>The slow way: at the start of the file, at the end of the buffer, and after damage.</summary>
    private bool TryFindRecord(out int length)
    {
        length = 0;
        if (_headerLength == 0 && !ReadFileHeader())
            return false;

        length = RecordLength(0);
        if (length < 0 || Source.Peek(length).Length < length)
        {
            if (Source.Peek(1).IsEmpty || !Recover(looksCut: length > 0 || Source.Peek(_headerLength).Length < _headerLength))
                return false;
            length = RecordLength(0);
        }

        return true;
    }

    private bool ReadFileHeader()
    {
        var header = Source.Peek(PcapFormat.FileHeaderLength);
        if (header.Length < PcapFormat.FileHeaderLength)
        {
            Report(0, "The capture is cut short within its file header.");
            return false;
        }

        IsBigEndian = header[0] == 0xA1;
        _isNanoseconds = UInt32(header) == NanosecondMagic;
        _headerLength = UInt32(header) == ModifiedMagic ? LongestHeader : PcapFormat.RecordHeaderLength;
        LinkType = (ushort)UInt32(header[20..]);
        Source.Take(header.Length);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (uint Seconds, uint Fraction, uint Kept, uint Original) Read(ReadOnlySpan<byte> header)
    {
        ulong time = BinaryPrimitives.ReadUInt64LittleEndian(header), lengths = BinaryPrimitives.ReadUInt64LittleEndian(header[8..]);
        if (IsBigEndian)
            (time, lengths) = (SwapEachWord(time), SwapEachWord(lengths));
        return ((uint)time, (uint)(time >> 32), (uint)lengths, (uint)(lengths >> 32));
    }

    private int RecordLength(int ahead) =>
        Source.Peek(ahead + _headerLength)[ahead..] is var header && header.Length < _headerLength ? -1 : LengthOf(Read(header));

    // The length of a record with its header; -1 if that header is impossible.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int LengthOf((uint Seconds, uint Fraction, uint Kept, uint Original) header)
    {
        var (seconds, fraction, kept, original) = header;
        bool isPossible = kept <= PcapFormat.MaxRecordLength && original <= 16 * PcapFormat.MaxRecordLength
            && fraction <= (_isNanoseconds ? 1_000_000_000 : 1_000_000) && (kept > 0 || seconds > 0);
        return isPossible ? _headerLength + (int)kept : -1;
    }
}
