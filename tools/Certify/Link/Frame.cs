using IsdnStack.Lapd;

namespace IsdnStack.Certify;

/// <summary>A frame of the call control data link, as a value that a case can keep and vary.</summary>
internal sealed record Frame(FrameKind Kind, bool IsCommand, bool PollFinal = false)
{
    public int Sapi { get; init; }

    public int Tei { get; init; }

    public int SendSequence { get; init; }

    public int ReceiveSequence { get; init; }

    public byte[] Information { get; init; } = [];

    /// <summary>When it arrived.</summary>
    public Instant At { get; init; }

    public bool IsSupervisory => Kind is FrameKind.ReceiveReady or FrameKind.ReceiveNotReady or FrameKind.Reject;

    public bool IsNumbered => IsSupervisory || Kind == FrameKind.Information;

    /// <summary>An enquiry: a supervisory command that demands a response.</summary>
    public bool IsPoll => IsSupervisory && IsCommand && PollFinal;

    /// <summary>Null for an invalid frame (Q.921 2.9).</summary>
    public static Frame? Read(byte[] octets, Side sender, Instant at) => !LapdFrame.TryParse(octets, out var frame) ? null
        : new Frame(frame.Kind, frame.IsCommandFrom(sender), frame.PollFinal)
        {
            Sapi = frame.Sapi,
            Tei = frame.Tei,
            SendSequence = frame.SendSequence,
            ReceiveSequence = frame.ReceiveSequence,
            Information = frame.Information.ToArray(),
            At = at,
        };

    /// <summary>The information follows any kind of frame, also one that may not have any.</summary>
    public byte[] ToOctets(Side sender)
    {
        var address = IsCommand ? LapdAddress.Command(sender, Sapi, Tei) : LapdAddress.Response(sender, Sapi, Tei);
        Span<byte> header = stackalloc byte[LapdFrame.MaxHeaderLength];
        int length = Kind == FrameKind.Information
            ? LapdFrame.WriteInformation(header, address, SendSequence, ReceiveSequence, PollFinal, [])
            : IsSupervisory ? LapdFrame.WriteSupervisory(header, address, Kind, ReceiveSequence, PollFinal)
            : LapdFrame.WriteUnnumbered(header, address, Kind, PollFinal);
        return [.. header[..length], .. Information];
    }

    public override string ToString() =>
        $"{Kind.Abbreviation()} {(IsCommand ? "command P" : "response F")}={(PollFinal ? 1 : 0)}"
        + (Kind == FrameKind.Information ? $" N(S)={SendSequence}" : "") + (IsNumbered ? $" N(R)={ReceiveSequence}" : "");
}
