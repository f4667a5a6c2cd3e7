using IsdnStack.Certify.Config;
using IsdnStack.Lapd;

namespace IsdnStack.Certify;

/// <summary>The data link in a case's own hands: it sends single frames and judges those that come back.</summary>
internal sealed class LinkProbe
{
    private readonly Tester _tester;
    private readonly TesterLink _link;
    private Frame? _accepted;

    public LinkProbe(Tester tester)
    {
        (_tester, _link) = (tester, tester.Link);
        _link.TakeOver();
    }

    public Bench Bench => _tester.Bench;

    public Instant Now => _tester.Now;

    /// <summary>The tester's V(S).</summary>
    public int Sent => _link.SendState;

    /// <summary>The tester's V(R).</summary>
    public int Received => _link.ReceiveState;

    /// <summary>Whether the equipment is at liberty to ask for the link, as when it is released.</summary>
    public bool ToleratesSabme { get; set; }

    /// <summary>Whether the equipment has used that liberty.</summary>
    public bool HasAsked { get; private set; }

    /// <summary>Whether the tester claims to be busy, also in its answers to enquiries.</summary>
    public bool IsBusy { get; set; }

    /// <summary>How many I frames the answers to enquiries leave unacknowledged.</summary>
    public int Unacknowledged { get; set; }

    /// <summary>Whether the equipment's enquiries are left to the case.</summary>
    public bool IgnoresPolls { get; set; }

    /// <summary>The I frame whose N(S) is V(R) by the time that it comes: a RESTART may come first and take a number.</summary>
    public ExpectedFrame NextInSequence =>
        new("the next I frame in sequence", frame => ReferenceEquals(frame, _accepted) && frame.IsCommand);

    public static Frame Command(FrameKind kind, bool poll = true) => new(kind, IsCommand: true, poll);

    public static Frame Response(FrameKind kind, bool final = false) => new(kind, IsCommand: false, final);

    /// <summary>Sends a frame. Its N(R) is V(R) plus <paramref name="ahead"/>, which may be negative.</summary>
    public void Send(Frame frame, int ahead = 0) =>
        _link.Send(frame with { ReceiveSequence = (Received + ahead + TesterLink.Modulus) % TesterLink.Modulus });

    public void SendOctets(params byte[] octets) => _tester.Port.Send(octets);

    /// <summary>
    /// The next I frame. Layer 3 must answer its message if <paramref name="wantsReply"/>, and else ignore it (Q.931 5.8.3.2).
    /// </summary>
    public Frame NextInformation(bool wantsReply = false) => Command(FrameKind.Information, poll: false) with
    {
        SendSequence = Sent,
        Information = (wantsReply ? Drafts.Release(16) : Drafts.ReleaseComplete(16)).ToOctets(_tester.Calls.NewReference(), flag: false),
    };

    /// <summary>Sends an I frame that the equipment must accept.</summary>
    public void SendInSequence(Frame frame, int ahead = 0)
    {
        Send(frame, ahead);
        _link.SendState = (Sent + 1) % TesterLink.Modulus;
    }

    public void Acknowledge() => Send(Response(FrameKind.ReceiveReady));

    /// <summary>Makes the equipment send I frames, and leaves them unacknowledged.</summary>
    public Frame[] Provoke(int count = 1)
    {
        var frames = new Frame[count];
        for (int index = 0; index < count; index++)
        {
            SendInSequence(NextInformation(wantsReply: true), ahead: -index);
            frames[index] = Expect(NextInSequence, Bench.Statement.Response);
        }

        return frames;
    }

    /// <summary>The same as a preamble.</summary>
    public Frame[] WithUnacknowledged(int count = 1) => _tester.Prepare(() => Provoke(count));

    /// <summary>Brings the equipment to the released state, which it may leave at once by asking for the link.</summary>
    public void Release() => _tester.Prepare(() =>
    {
        Send(Command(FrameKind.Disconnect));
        ToleratesSabme = true;
        return Expect(ExpectedFrame.Ua());
    });

    /// <summary>Brings the equipment to await establishment, and gives its SABME.</summary>
    public Frame AwaitingEstablishment() => _tester.Prepare(() =>
    {
        Send(Response(FrameKind.DisconnectedMode));
        return Expect(ExpectedFrame.Sabme);
    });

    /// <summary>Grants the equipment's SABME.</summary>
    public void Grant()
    {
        Send(Response(FrameKind.UnnumberedAcknowledgement, final: true));
        Restarted();
    }

    /// <summary>Both ends count from zero again.</summary>
    public void Restarted()
    {
        (_link.SendState, _link.ReceiveState, _link.IsFresh) = (0, 0, true);
        (ToleratesSabme, IgnoresPolls, IsBusy) = (false, false, false);
    }

    public void ExpectReestablishment()
    {
        Expect(ExpectedFrame.Sabme);
        Grant();
    }

    /// <summary>A reaction of the data link must come before the peer's T200 would expire.</summary>
    public Frame Expect(ExpectedFrame expected, TimeSpan? within = null)
    {
        var limit = within ?? Bench.WindowOf(TimerId.T200).Most;
        var frame = Await(expected.Words, expected, _tester.Now + limit)
            ?? throw _tester.Fail(expected.Words, $"nothing in {limit.InSeconds()}");
        _tester.Pass(expected.Words, frame.ToString());
        return frame;
    }

    public Frame ExpectAfter(TimerId timer, Instant start, ExpectedFrame expected) =>
        _tester.Measure(timer, start, expected.Words, (words, until) => Await(words, expected, until), frame => frame.At);

    /// <summary>Nothing may come, apart from plain acknowledgements and what is <paramref name="optional"/>.</summary>
    public Frame? ExpectNothing(ExpectedFrame? optional = null, TimeSpan? during = null)
    {
        string words = optional is null ? "no reaction" : $"no reaction, or {optional.Words}";
        var frame = Await(words, optional, _tester.Now + (during ?? Bench.Statement.Quiet));
        _tester.Pass(words, frame?.ToString() ?? "no reaction");
        return frame;
    }

    /// <summary>The final check: the link is established, both ends agree on the sequence numbers, and it carries messages.</summary>
    public void VerifyEstablished()
    {
        (IgnoresPolls, IsBusy) = (false, false);
        Send(Command(FrameKind.ReceiveReady));
        Expect(ExpectedFrame.Final(Sent));
        Provoke();
        Acknowledge();
        _link.Resume(isUp: true);
    }

    /// <summary>Establishes the link from whatever state it is in, and takes it over again.</summary>
    public void Reestablish()
    {
        _tester.Connect();
        _tester.Settle();
        _link.TakeOver();
        (ToleratesSabme, IgnoresPolls) = (false, false);
    }

    public void Remark(string text) => _tester.Remark(text);

    private Frame? Await(string words, ExpectedFrame? expected, Instant until)
    {
        while (_tester.WaitFor(() => _link.Frames.Count > 0, until))
        {
            var frame = _link.Frames.Dequeue();
            bool isNext = frame.Kind == FrameKind.Information && frame.SendSequence == Received;
            if (isNext)
                (_link.ReceiveState, _accepted) = ((Received + 1) % TesterLink.Modulus, frame);
            if (isNext && new Message(frame.Information, frame.At) is { IsHousekeeping: true } message)
            {
                _link.Messages.Enqueue(message);
                Acknowledge();
            }
            else if (expected?.Matches(frame) == true)
            {
                return frame;
            }
            else if (!LetPass(frame))
            {
                throw _tester.Fail(words, frame.ToString());
            }
        }

        return null;
    }

    private bool LetPass(Frame frame)
    {
        if (frame.IsPoll && !IgnoresPolls)
        {
            Send(Response(IsBusy ? FrameKind.ReceiveNotReady : FrameKind.ReceiveReady, final: true), -Unacknowledged);
            return true;
        }

        HasAsked |= frame.Kind == FrameKind.Sabme;
        return frame is { Kind: FrameKind.ReceiveReady or FrameKind.ReceiveNotReady, PollFinal: false }
            || (frame.Kind == FrameKind.Sabme && ToleratesSabme);
    }
}
