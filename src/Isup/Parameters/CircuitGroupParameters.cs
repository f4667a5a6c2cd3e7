using IsdnStack.Core;

namespace IsdnStack.Isup;

/// <summary>The circuits that a group message is about (IFT-009 7.3.27).</summary>
/// <param name="Range">One less than the number of circuits, which count up from the message's own.</param>
/// <param name="Status">A bit for each circuit, the first in the lowest bit; empty in GRS, CQM and CQR.</param>
public readonly record struct RangeAndStatus(byte Range, ReadOnlyMemory<byte> Status = default)
{
    /// <summary>Whether there is a status bit for every circuit of the range.</summary>
    public bool HasStatus => Status.Length > Range / 8;

    /// <summary>A range whose status bits are set at these distances from the first circuit.</summary>
    public static RangeAndStatus Of(byte range, IEnumerable<int> positions)
    {
        byte[] status = new byte[(range / 8) + 1];
        foreach (int position in positions)
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)position, range, nameof(positions));
            status[position / 8] |= (byte)(1 << (position % 8));
        }

        return new RangeAndStatus(range, status);
    }

    /// <summary>The distances from the first circuit whose status bit is set.</summary>
    public IEnumerable<int> Positions()
    {
        var status = Status;
        return Enumerable.Range(0, Math.Min(Range + 1, 8 * status.Length)).Where(i => (status.Span[i / 8] & (1 << (i % 8))) != 0);
    }
}

internal sealed class RangeFormat(byte code, string name) : IsupParameter<RangeAndStatus>(code, name, 1, 33)
{
    private protected override RangeAndStatus ReadContent(ReadOnlySpan<byte> content) => new(content[0], content[1..].ToArray());

    private protected override byte[] WriteContent(RangeAndStatus value) => [value.Range, .. value.Status.Span];

    private protected override void DescribeContent(Field parent, ReadOnlySpan<byte> content, int offset)
    {
        var value = ReadContent(content);
        parent.Add(new Field("Range", offset, 1) { Number = value.Range, Text = $"{value.Range + 1} circuits" });
        if (value.Status.IsEmpty)
            return;

        parent.Add(new Field("Status", offset + 1, value.Status.Length)
        {
            Text = value.Positions().Any() ? string.Join(", ", value.Positions().Select(position => $"+{position}")) : "none set",
            Problem = value.HasStatus ? null : "The status has fewer bits than the range has circuits (IFT-009 7.3.27)",
        });
    }
}

/// <summary>What a circuit is doing, as a query reports it (IFT-009 8.2.9.3.2).</summary>
public enum CircuitUse : byte
{
    /// <summary>It waits for a first backward message or an acknowledgement.</summary>
    Transient = 0,

    /// <summary>It carries a call from the other exchange.</summary>
    IncomingBusy = 1,

    /// <summary>It carries a call to the other exchange.</summary>
    OutgoingBusy = 2,

    /// <summary>It carries no call.</summary>
    Idle = 3,

    /// <summary>It does not exist.</summary>
    Unequipped = 4,
}

/// <summary>Which ends have blocked a circuit.</summary>
[Flags]
public enum BlockedEnds : byte
{
    /// <summary>Neither.</summary>
    None = 0,

    /// <summary>The exchange that reports.</summary>
    Local = 1,

    /// <summary>The other exchange.</summary>
    Remote = 2,

    /// <summary>Both.</summary>
    Both = Local | Remote,
}

/// <summary>One circuit's state (IFT-009 7.3.12). The coding has no room for the blocking of a transient or unequipped circuit.</summary>
/// <param name="Use">What it is doing.</param>
/// <param name="Maintenance">Who has blocked it for maintenance.</param>
/// <param name="Hardware">Who has blocked it for a hardware failure.</param>
public readonly record struct CircuitState(
    CircuitUse Use, BlockedEnds Maintenance = BlockedEnds.None, BlockedEnds Hardware = BlockedEnds.None);

internal sealed class CircuitStateFormat(byte code, string name) : IsupParameter<ReadOnlyMemory<CircuitState>>(code, name, 1, 32)
{
    private const byte UnequippedOctet = 0x03;
    private static readonly BitField Maintenance = BitField.Of<BlockedEnds>("Maintenance blocking", 0, 0x03);
    private static readonly BitField Use = BitField.Of<CircuitUse>("Call processing state", 0, 0x0C);
    private static readonly BitField Hardware = BitField.Of<BlockedEnds>("Hardware blocking", 0, 0x30);

    private protected override ReadOnlyMemory<CircuitState> ReadContent(ReadOnlySpan<byte> content) =>
        Array.ConvertAll(content.ToArray(), StateOf);

    private protected override byte[] WriteContent(ReadOnlyMemory<CircuitState> value) => Array.ConvertAll(value.ToArray(), OctetOf);

    private protected override void DescribeContent(Field parent, ReadOnlySpan<byte> content, int offset)
    {
        for (int i = 0; i < content.Length; i++)
        {
            bool isUnequipped = StateOf(content[i]).Use == CircuitUse.Unequipped;
            var circuit = parent.Add(new Field($"Circuit +{i}", offset + i, 1) { Text = isUnequipped ? "unequipped" : null });
            if (!isUnequipped)
                BitField.Describe(Use.IsSet(content[i]) ? [Maintenance, Use, Hardware] : [Use], circuit, content[i..], offset + i);
        }
    }

    private static CircuitState StateOf(byte octet) => Use.IsSet(octet)
        ? new((CircuitUse)Use.Get(octet), (BlockedEnds)Maintenance.Get(octet), (BlockedEnds)Hardware.Get(octet))
        : new(Maintenance.Get(octet) == UnequippedOctet ? CircuitUse.Unequipped : CircuitUse.Transient);

    private static byte OctetOf(CircuitState state) => state.Use switch
    {
        CircuitUse.Unequipped => UnequippedOctet,
        CircuitUse.Transient => 0,
        _ => (byte)(Use.Set(0, (int)state.Use) | Maintenance.Set(0, (int)state.Maintenance) | Hardware.Set(0, (int)state.Hardware)),
    };
}
