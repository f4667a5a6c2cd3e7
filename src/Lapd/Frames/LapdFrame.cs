using System.Runtime.CompilerServices;
using IsdnStack.Core;

namespace IsdnStack.Lapd;

/// <summary>A Q.921 frame without flags and FCS, read in place. The static methods write one.</summary>
public readonly ref struct LapdFrame
{
    /// <summary>The octets before the information field of an I frame; no frame has more.</summary>
    public const int MaxHeaderLength = 4;

    internal const int UnnumberedHeaderLength = 3;
    internal const int SequenceMask = 127;
    internal const byte UnnumberedPollFinal = 0x10;
    private const int FrameRejectInformationLength = 5;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private LapdFrame(ReadOnlySpan<byte> octets)
    {
        Octets = octets;
        Kind = KindOf(octets[2]);
        HeaderLength = (octets[2] & 3) == 3 ? UnnumberedHeaderLength : MaxHeaderLength;
    }

    /// <summary>The whole frame.</summary>
    public ReadOnlySpan<byte> Octets { get; }

    /// <summary>What the control field says the frame is.</summary>
    public FrameKind Kind { get; }

    /// <summary>The service access point.</summary>
    public int Sapi => Octets[0] >> 2;

    /// <summary>The terminal endpoint.</summary>
    public int Tei => Octets[1] >> 1;

    /// <summary>The C/R bit as it stands on the line; see <see cref="IsCommandFrom"/>.</summary>
    public bool CommandResponseBit => (Octets[0] & 2) != 0;

    /// <summary>Whether this is an I or supervisory frame, which has two control octets and an N(R).</summary>
    public bool IsNumbered => HeaderLength == MaxHeaderLength;

    /// <summary>The P bit of a command, the F bit of a response.</summary>
    public bool PollFinal => IsNumbered ? (Octets[3] & 1) != 0 : (Octets[2] & UnnumberedPollFinal) != 0;

    /// <summary>N(S) of an I frame; 0 for other kinds.</summary>
    public int SendSequence => Kind == FrameKind.Information ? Octets[2] >> 1 : 0;

    /// <summary>N(R) of an I or supervisory frame; 0 for other kinds.</summary>
    public int ReceiveSequence => IsNumbered ? Octets[3] >> 1 : 0;

    /// <summary>The octets of the address and control fields.</summary>
    public int HeaderLength { get; }

    /// <summary>Whatever follows the control field.</summary>
    public ReadOnlySpan<byte> Information => Octets[HeaderLength..];

    /// <summary>Reads a frame. False for an invalid one (2.9): too short, or with an address field that is not two octets.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParse(ReadOnlySpan<byte> octets, out LapdFrame frame)
    {
        bool isValid = octets.Length >= UnnumberedHeaderLength && (octets[0] & 1) == 0 && (octets[1] & 1) == 1
            && (octets.Length >= MaxHeaderLength || (octets[2] & 3) == 3);
        frame = isValid ? new LapdFrame(octets) : default;
        return isValid;
    }

    /// <summary>Writes an I frame and returns its length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int WriteInformation(
        Span<byte> destination, LapdAddress address, int sendSequence, int receiveSequence, bool poll, ReadOnlySpan<byte> information)
    {
        WriteNumbered(destination, address, (sendSequence & SequenceMask) << 1, receiveSequence, poll);
        information.CopyTo(destination[MaxHeaderLength..]);
        return MaxHeaderLength + information.Length;
    }

    /// <summary>Writes an RR, RNR or REJ frame and returns its length.</summary>
    public static int WriteSupervisory(Span<byte> destination, LapdAddress address, FrameKind kind, int receiveSequence, bool pollFinal)
    {
        if (!kind.IsSupervisory())
            throw new ArgumentOutOfRangeException(nameof(kind), kind, "A supervisory frame is RR, RNR or REJ.");

        WriteNumbered(destination, address, (int)kind, receiveSequence, pollFinal);
        return MaxHeaderLength;
    }

    /// <summary>Writes a SABME, DM, UI, DISC, UA, FRMR or XID frame and returns its length.</summary>
    public static int WriteUnnumbered(
        Span<byte> destination, LapdAddress address, FrameKind kind, bool pollFinal, ReadOnlySpan<byte> information = default)
    {
        if (((int)kind & 3) != 3)
            throw new ArgumentOutOfRangeException(nameof(kind), kind, "I, RR, RNR and REJ frames are numbered.");

        WriteAddress(destination, address);
        destination[2] = (byte)((int)kind | (pollFinal ? UnnumberedPollFinal : 0));
        information.CopyTo(destination[UnnumberedHeaderLength..]);
        return UnnumberedHeaderLength + information.Length;
    }

    /// <summary>Whether the frame is a command, given who sent it (3.3.2).</summary>
    public bool IsCommandFrom(Side sender) => CommandResponseBit == (sender == Side.Network);

    /// <summary>The frame rejection condition (5.8.5) that the frame's own form causes, if any.</summary>
    internal MdlError CheckForm(int n201) => Kind switch
    {
        FrameKind.Information or FrameKind.UnnumberedInformation or FrameKind.ExchangeIdentification =>
            Information.Length > n201 ? MdlError.InformationTooLong : MdlError.None,
        FrameKind.Undefined => MdlError.UndefinedControlField,
        FrameKind.FrameReject => Information.Length == FrameRejectInformationLength ? MdlError.None : MdlError.WrongFrameLength,
        _ when Octets.Length == HeaderLength => MdlError.None,
        _ => IsNumbered ? MdlError.WrongFrameLength : MdlError.InformationNotPermitted,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static FrameKind KindOf(byte control)
    {
        if ((control & 1) == 0)
            return FrameKind.Information;
        if ((control & 3) == 1)
            return control <= (int)FrameKind.Reject ? (FrameKind)control : FrameKind.Undefined;

        var kind = (FrameKind)(control & ~UnnumberedPollFinal);
        return kind is FrameKind.UnnumberedInformation or FrameKind.DisconnectedMode or FrameKind.Disconnect or FrameKind.Sabme
            or FrameKind.UnnumberedAcknowledgement or FrameKind.FrameReject or FrameKind.ExchangeIdentification
            ? kind
            : FrameKind.Undefined;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WriteNumbered(Span<byte> destination, LapdAddress address, int control, int receiveSequence, bool pollFinal)
    {
        destination[3] = (byte)((receiveSequence << 1) | (pollFinal ? 1 : 0));
        destination[2] = (byte)control;
        WriteAddress(destination, address);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WriteAddress(Span<byte> destination, LapdAddress address)
    {
        destination[1] = (byte)((address.Tei << 1) | 1);
        destination[0] = (byte)((address.Sapi << 2) | (address.CommandResponseBit ? 2 : 0));
    }
}
