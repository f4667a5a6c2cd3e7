using IsdnStack.Lapd;

namespace IsdnStack.Certify;

/// <summary>A frame that passes, in words and as a test.</summary>
internal sealed record ExpectedFrame(string Words, Func<Frame, bool> Matches)
{
    public static ExpectedFrame Sabme { get; } = new("SABME P=1",
        frame => frame is { Kind: FrameKind.Sabme, IsCommand: true, PollFinal: true });

    public static ExpectedFrame Poll { get; } = new("a supervisory command with P=1", frame => frame.IsPoll);

    /// <summary>What T200 brings: an enquiry, or the last I frame again (Q.921 5.6.7).</summary>
    public static ExpectedFrame Recovery { get; } =
        new("an enquiry or the I frame again, with P=1", frame => frame is { IsNumbered: true, IsCommand: true, PollFinal: true });

    public static ExpectedFrame Ua(bool final = true) => Unnumbered(FrameKind.UnnumberedAcknowledgement, final);

    public static ExpectedFrame Dm(bool final = true) => Unnumbered(FrameKind.DisconnectedMode, final);

    public static ExpectedFrame Reject(int receiveSequence, bool final) => new(
        $"REJ F={(final ? 1 : 0)} N(R)={receiveSequence}",
        frame => frame.Kind == FrameKind.Reject && frame.ReceiveSequence == receiveSequence && frame.PollFinal == final);

    /// <summary>The answer to an enquiry.</summary>
    public static ExpectedFrame Final(int receiveSequence) => new(
        $"a supervisory response with F=1 N(R)={receiveSequence}",
        frame => frame is { IsSupervisory: true, IsCommand: false, PollFinal: true } && frame.ReceiveSequence == receiveSequence);

    public static ExpectedFrame Acknowledgement(int receiveSequence) => new(
        $"an acknowledgement with N(R)={receiveSequence}",
        frame => frame.IsNumbered && frame.Kind != FrameKind.Reject && frame.ReceiveSequence == receiveSequence);

    /// <summary>The retransmission of an I frame.</summary>
    public static ExpectedFrame Again(Frame first) => new(
        $"the I frame with N(S)={first.SendSequence} again",
        frame => frame.Kind == FrameKind.Information && frame.SendSequence == first.SendSequence
            && frame.Information.SequenceEqual(first.Information));

    public ExpectedFrame Or(ExpectedFrame other) => new($"{Words}, or {other.Words}", frame => Matches(frame) || other.Matches(frame));

    private static ExpectedFrame Unnumbered(FrameKind kind, bool final) => new(
        $"{kind.Abbreviation()} F={(final ? 1 : 0)}", frame => frame.Kind == kind && !frame.IsCommand && frame.PollFinal == final);
}
