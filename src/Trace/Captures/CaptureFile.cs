using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using IsdnStack.Core;

namespace IsdnStack.Trace;

/// <summary>What the two capture formats share: byte order, numbering, and finding the next record after damage.</summary>
internal abstract class CaptureFile(ByteSource source, Action<InputProblem> onProblem)
{
    protected ByteSource Source => source;

    protected bool IsBigEndian { get; set; }

    public long Count { get; protected set; }

    /// <summary>The link type of the packet last read.</summary>
    public int LinkType { get; protected set; }

    /// <summary>The packet last read, with its link type's header.</summary>
    public ReadOnlyMemory<byte> Octets { get; protected set; }

    public bool IsCut { get; protected set; }

    public TraceDirection Direction { get; protected set; }

    public string? Link { get; protected set; }

    protected long UtcTicks { get; set; }

    public abstract bool MoveNext();

    /// <summary>A frame of these octets, with all that the file says about the packet last read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TraceFrame ToFrame(TraceLayer layer, ReadOnlyMemory<byte> octets, TraceDirection direction, Side? localSide = null) =>
        new(layer, octets)
        {
            Number = Count,
            UtcTicks = UtcTicks,
            IsPartial = IsCut,
            Direction = direction,
            Link = Link,
            LocalSide = localSide,
        };

    /// <summary>The time so long after 1970. Zero stands for no time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static long TicksOf(long sinceEpoch) =>
        sinceEpoch is > 0 and < 8000 * 365 * TimeSpan.TicksPerDay ? DateTime.UnixEpoch.Ticks + sinceEpoch : 0;

    /// <summary>Whether a whole, believable record starts at the present position.</summary>
    protected abstract bool IsAtRecord();

    protected ushort UInt16(ReadOnlySpan<byte> octets) =>
        IsBigEndian ? BinaryPrimitives.ReadUInt16BigEndian(octets) : BinaryPrimitives.ReadUInt16LittleEndian(octets);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected uint UInt32(ReadOnlySpan<byte> octets) =>
        IsBigEndian ? BinaryPrimitives.ReadUInt32BigEndian(octets) : BinaryPrimitives.ReadUInt32LittleEndian(octets);

    protected void Report(long position, string text) =>
        onProblem(new(Count == 0 ? $"byte {position}" : $"byte {position}, after frame {Count}", text));

    /// <summary>Skips to the next record and reports what lay between. Returns false if none follows.</summary>
    protected bool Recover(bool looksCut)
    {
        long start = source.Offset;
        while (!source.Peek(1).IsEmpty)
        {
            source.Take(1);
            if (IsAtRecord())
            {
                Report(start, $"The capture is damaged; {source.Offset - start} bytes are skipped.");
                return true;
            }
        }

        string fault = looksCut ? "is cut short" : "is damaged";
        Report(start, $"The capture {fault}; its last {source.Offset - start} bytes cannot be read.");
        return false;
    }
}
