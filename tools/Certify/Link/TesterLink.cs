using IsdnStack.Lapd;

namespace IsdnStack.Certify;

internal enum LinkMode
{
    /// <summary>The link carries messages by itself.</summary>
    Automatic,

    /// <summary>Frames wait in <see cref="TesterLink.Frames"/>, and nothing is answered.</summary>
    Manual,
}

/// <summary>The tester's own data link: just enough of Q.921 to carry messages, and open enough for a case to take it over.</summary>
internal sealed class TesterLink(Port port, Bench bench)
{
    public const int Modulus = 128;

    /// <summary>The messages from V(A) on: those sent and not acknowledged, then those that wait.</summary>
    private readonly List<byte[]> _queue = [];
    private int _acknowledged;
    private int _retries;
    private bool _isPeerBusy;

    public LinkMode Mode { get; private set; }

    public bool IsUp { get; private set; }

    public bool IsEstablishing { get; private set; }

    public bool IsPolling { get; private set; }

    /// <summary>Set whenever the link is established, for whoever wants to wait for what follows that.</summary>
    public bool IsFresh { get; set; }

    /// <summary>V(S).</summary>
    public int SendState { get; set; }

    /// <summary>V(R).</summary>
    public int ReceiveState { get; set; }

    /// <summary>Leaves the equipment's I frames unacknowledged.</summary>
    public bool HoldsAcknowledgements { get; set; }

    /// <summary>How the link was lost or reset against the tester's will; null if it was not.</summary>
    public string? Interruption { get; set; }

    public Instant Deadline { get; private set; } = Instant.Never;

    public Queue<Message> Messages { get; } = [];

    public Queue<Frame> Frames { get; } = [];

    private int Outstanding => (SendState - _acknowledged + Modulus) % Modulus;

    public void Send(Frame frame) => port.Send(frame.ToOctets(bench.TesterSide));

    public void Send(byte[] message)
    {
        _queue.Add(message);
        Transmit();
    }

    /// <summary>Hands the link to a case.</summary>
    public void TakeOver() => (Mode, Deadline, IsPolling, IsEstablishing) = (LinkMode.Manual, Instant.Never, false, false);

    /// <summary>Goes on from the state variables as the case has left them, or else as a link that is down.</summary>
    public void Resume(bool isUp)
    {
        (Mode, IsUp, HoldsAcknowledgements, _acknowledged, _isPeerBusy) = (LinkMode.Automatic, isUp, false, SendState, false);
        _queue.Clear();
        while (Frames.TryDequeue(out var frame))
            Salvage(frame);
    }

    public void Establish()
    {
        Resume(isUp: false);
        (IsEstablishing, IsPolling, _retries) = (true, false, 0);
        Command(FrameKind.Sabme);
    }

    /// <summary>Asks the equipment whether it is still there.</summary>
    public void Poll()
    {
        (IsPolling, _retries) = (true, IsPolling ? _retries : 0);
        Command(FrameKind.ReceiveReady);
    }

    public void HandleTimeout()
    {
        if (++_retries > bench.Statement.N200)
            Lose("no answer on the data link");
        else if (IsEstablishing)
            Command(FrameKind.Sabme);
        else
            Poll();
    }

    public void Handle(byte[] octets, Instant at)
    {
        if (Frame.Read(octets, bench.EquipmentSide, at) is not { Sapi: 0, Tei: 0 } frame)
            return;

        if (Mode == LinkMode.Manual)
            Frames.Enqueue(frame);
        else if (!frame.IsNumbered)
            HandleUnnumbered(frame);
        else if (IsUp)
            HandleNumbered(frame);
        else
            Salvage(frame);
    }

    /// <summary>A RESTART that the tester's own reset would lose would keep a channel out of service until T316.</summary>
    private void Salvage(Frame frame)
    {
        if (frame.Kind == FrameKind.Information && new Message(frame.Information, frame.At) is { Type: MessageType.Restart } restart)
            Messages.Enqueue(restart);
    }

    private void HandleUnnumbered(Frame frame)
    {
        switch (frame)
        {
            case { Kind: FrameKind.Sabme, IsCommand: true }:
                Respond(FrameKind.UnnumberedAcknowledgement, frame.PollFinal);
                if (IsUp)
                    Interruption = "the equipment reset the data link";
                if (!IsEstablishing)
                    Reset();
                break;
            case { Kind: FrameKind.UnnumberedAcknowledgement, IsCommand: false, PollFinal: true } when IsEstablishing:
                Reset();
                break;
            case { Kind: FrameKind.Disconnect, IsCommand: true }:
                Respond(IsUp ? FrameKind.UnnumberedAcknowledgement : FrameKind.DisconnectedMode, frame.PollFinal);
                if (IsUp)
                    Lose("the equipment released the data link");
                break;
        }
    }

    private void HandleNumbered(Frame frame)
    {
        if (frame.Kind == FrameKind.Information)
            Accept(frame);
        else if (frame.IsPoll)
            Respond(FrameKind.ReceiveReady, final: true);

        int count = (frame.ReceiveSequence - _acknowledged + Modulus) % Modulus;
        if (count > Outstanding)
        {
            Lose($"{frame}, which acknowledges a frame that was not sent");
            return;
        }

        _queue.RemoveRange(0, count);
        _acknowledged = frame.ReceiveSequence;
        _isPeerBusy = frame.IsSupervisory ? frame.Kind == FrameKind.ReceiveNotReady : _isPeerBusy;
        bool answersPoll = IsPolling && frame is { IsSupervisory: true, IsCommand: false, PollFinal: true };
        if (answersPoll || frame.Kind == FrameKind.Reject)
            SendState = _acknowledged;
        if (answersPoll || (count > 0 && !IsPolling))
            (IsPolling, Deadline) = (false, Instant.Never);
        Transmit();
    }

    private void Accept(Frame frame)
    {
        bool isNext = frame.SendSequence == ReceiveState;
        if (isNext)
        {
            ReceiveState = (ReceiveState + 1) % Modulus;
            Messages.Enqueue(new Message(frame.Information, frame.At));
        }

        if (!HoldsAcknowledgements)
            Respond(isNext ? FrameKind.ReceiveReady : FrameKind.Reject, frame.PollFinal);
    }

    private void Transmit()
    {
        if (!IsUp || IsPolling)
            return;

        while (!_isPeerBusy && Outstanding < Math.Min(_queue.Count, bench.Statement.Window))
        {
            Send(new Frame(FrameKind.Information, IsCommand: true)
            {
                SendSequence = SendState,
                ReceiveSequence = ReceiveState,
                Information = _queue[Outstanding],
            });
            SendState = (SendState + 1) % Modulus;
        }

        if (_queue.Count > 0 && Deadline == Instant.Never)
            StartT200();
    }

    private void Reset()
    {
        _queue.RemoveRange(0, Math.Min(Outstanding, _queue.Count));
        (SendState, ReceiveState, _acknowledged, IsFresh) = (0, 0, 0, true);
        (IsUp, IsEstablishing, IsPolling, _isPeerBusy, Deadline) = (true, false, false, false, Instant.Never);
        Transmit();
    }

    private void Lose(string how)
    {
        Interruption = IsUp ? how : Interruption;
        (IsEstablishing, IsPolling, Deadline) = (false, false, Instant.Never);
        Resume(isUp: false);
    }

    private void Command(FrameKind kind)
    {
        Send(new Frame(kind, IsCommand: true, PollFinal: true) { ReceiveSequence = ReceiveState });
        StartT200();
    }

    private void Respond(FrameKind kind, bool final) => Send(new Frame(kind, IsCommand: false, final) { ReceiveSequence = ReceiveState });

    private void StartT200() => Deadline = port.Now + bench.WindowOf(TimerId.T200).Most;
}
