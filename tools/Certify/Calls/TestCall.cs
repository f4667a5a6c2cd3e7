using IsdnStack.Certify.Config;

namespace IsdnStack.Certify;

/// <summary>
/// One call reference in a case: what the tester sends on it, what it expects, and the state that the equipment must be in.
/// </summary>
internal sealed class TestCall(Tester tester, int reference, bool isPlaced)
{
    private readonly List<Expected> _allowed = [];

    /// <summary>Whether a CONNECT ACKNOWLEDGE left after the case's last message, so that an answer to that may still say U8.</summary>
    private bool _wasJustAcknowledged;

    /// <summary>The last message that came during a wait and was neither expected nor wrong.</summary>
    private Message? _passedOver;

    public Tester Tester => tester;

    public Bench Bench => tester.Bench;

    /// <summary>-1 while the tester waits for the equipment's SETUP.</summary>
    public int Reference { get; set; } = reference;

    /// <summary>Whether the equipment chose the call reference.</summary>
    public bool IsPlaced => isPlaced;

    public int Channel { get; set; }

    public Phase Phase { get; private set; }

    /// <summary>The time of the message that led to <see cref="Phase"/>.</summary>
    public Instant EnteredAt { get; private set; }

    /// <summary>The equipment's first message on this call reference: its SETUP, or its response to ours.</summary>
    public Message? First { get; private set; }

    /// <summary>The equipment's latest DISCONNECT, RELEASE or RESTART.</summary>
    public Message? Request { get; private set; }

    /// <summary>Whether the state has been checked since the last message.</summary>
    public bool IsVerified { get; private set; } = true;

    /// <summary>Whether CONNECT and RESTART are left unacknowledged.</summary>
    public bool WithholdsAcknowledgement { get; set; }

    public bool IgnoresEnquiries { get; set; }

    /// <summary>Whether CALL PROCEEDING, ALERTING and CONNECT may come whenever the equipment likes.</summary>
    public bool AdvancesFreely { get; set; } = true;

    /// <summary>The state that the tester reports as its own.</summary>
    public CallState TesterState => Phase.Code(Bench.IsSymmetric ? Side.Network : Bench.Role);

    /// <summary>A SETUP for a speech call with a complete number, on an exclusive channel.</summary>
    public Draft Setup =>
        (Bench.UsesSendingComplete ? SetupWithoutNumber.With(Ie.SendingComplete) : SetupWithoutNumber).With(CalledNumber);

    public Draft SetupWithoutNumber =>
        new(MessageType.Setup, Ie.Speech(Bench.Span), Ie.Channel(Channel), Ie.Calling(Bench.Statement.TesterNumber));

    private byte[] CalledNumber => Ie.Called(Bench.Statement.EquipmentNumber);

    private CallState[] States => (Phase == Phase.Active && _wasJustAcknowledged) || (Phase == Phase.Answered && Bench.IsSymmetric)
        ? [CallState.ConnectRequest, CallState.Active]
        : [Phase.Code(Bench.StateNumbering)];

    /// <summary>Sends a message that the equipment must act on.</summary>
    public void Send(Draft draft)
    {
        // Equipment without overlap receiving need not know this element (5.2.1, note 2).
        if (draft.Elements.Any(element => element is [(byte)ElementId.SendingComplete]))
            Allow(Reply.Status(99));
        Inject(draft);
        MustEnter(Phase.AfterReceiving(draft.Type));
    }

    /// <summary>The same, and names the channel if this is the first message to accept the equipment's SETUP.</summary>
    public void Respond(Draft draft) => Send(Named(draft));

    public Draft Named(Draft draft) => Phase == Phase.Placed && Phase.AfterReceiving(draft.Type) is > Phase.Placed and <= Phase.PlacedActive
        ? draft.With(Ie.Channel(Channel))
        : draft;

    /// <summary>Sends a message that must not change the state.</summary>
    public void Inject(Draft draft) => Inject(OctetsOf(draft));

    public void Inject(byte[] message)
    {
        tester.Link.Send(message);
        (IsVerified, _wasJustAcknowledged) = (false, false);
    }

    public byte[] OctetsOf(Draft draft) => draft.ToOctets(Reference, flag: isPlaced);

    /// <summary>Says where the equipment must be now, when no message shows it.</summary>
    public void MustEnter(Phase phase) => Enter(phase, tester.Now);

    public void Ask(ActionKind kind, string number = "", int cause = 16) =>
        tester.Ask(new EquipmentAction(kind, number, Channel, cause, Math.Max(Reference, 0)));

    /// <summary>From now on these messages may come at any time.</summary>
    public void Allow(params Expected[] optional) => _allowed.AddRange(optional);

    /// <summary>One of these reactions must come.</summary>
    public Message Expect(params Expected[] reactions) => Expect(Bench.Statement.Response, reactions);

    public Message Expect(TimeSpan within, params Expected[] reactions)
    {
        var (words, start) = (WordsFor(reactions), tester.Now);
        var until = tester.Requests.Deadline > start + within ? tester.Requests.Deadline : start + within;
        var message = Await(words, reactions, until) ?? throw tester.FailBySilence(
            words, $"nothing in {(until - start).InSeconds()}{(_passedOver is null ? "" : $" but {_passedOver}")}");
        tester.Pass(words, message.ToString());
        return message;
    }

    /// <summary>One of these reactions must come when the timer, started at <paramref name="start"/>, expires.</summary>
    public Message ExpectAfter(TimerId timer, Instant start, params Expected[] reactions) =>
        tester.Measure(timer, start, WordsFor(reactions), (words, until) => Await(words, reactions, until), message => message.At);

    /// <summary>Either nothing comes, or one of the <paramref name="optional"/> reactions.</summary>
    public Message? ExpectNothing(params Expected[] optional) => ExpectNothing(Bench.Statement.Quiet, optional);

    public Message? ExpectNothing(TimeSpan during, params Expected[] optional)
    {
        string silence = during > Bench.Statement.Quiet ? $"nothing for {during.InSeconds()}" : "no reaction";
        string words = optional.Length == 0 ? silence : $"{silence}, or {WordsFor(optional)}";
        var message = Await(words, optional, tester.Now + during);
        tester.Pass(words, message?.ToString() ?? silence);
        return message;
    }

    /// <summary>Gives one of these reactions if it comes in time. Its absence is no check.</summary>
    public Message? Listen(TimeSpan during, params Expected[] reactions)
    {
        var message = Await(WordsFor(reactions), reactions, tester.Now + during);
        if (message is not null)
            tester.Pass(WordsFor(reactions), message.ToString());
        return message;
    }

    /// <summary>Nothing happens for as long as the timer could run: it has been stopped, or was never started.</summary>
    public void ExpectNoExpiry(TimerId timer) => ExpectNothing(Bench.WindowOf(timer).Most);

    /// <summary>
    /// Asks for the state and gives the answer, without judging it. The rule of 1988 clears an unknown call instead (5.8.3.2 h).
    /// </summary>
    public CallState Enquire() => Enquire(Reply.Status(30, 97, 98).AnyState(), Reply.UnknownCall);

    /// <summary>Checks by status enquiry (5.8.10) that the equipment is in <see cref="Phase"/>.</summary>
    public CallState Verify() =>
        Phase == Phase.Null ? Enquire(Reply.Status(30, 97, 98), Reply.UnknownCall) : Enquire(Reply.Status(30, 97, 98));

    /// <summary>Follows a message from the equipment, and says whether it is one that may come at any time in this state.</summary>
    public bool Follow(Message message)
    {
        var before = Phase;
        Enter(Phase.AfterSending(message.Type, Bench.Role), message.At);
        if (message.IsClearing || message.Type == MessageType.Restart)
            Request = message;
        if (Phase != before && before is Phase.Null or Phase.Offered)
            (First, Channel) = (message, message.Channels is [var named] ? named : Channel);

        Acknowledge(message);
        return _allowed.Exists(optional => optional.Matches(message)) || IsRoutine(message, before);
    }

    private CallState Enquire(params Expected[] answers)
    {
        Inject(Drafts.StatusEnquiry);
        var answer = Expect(answers);
        if (answer.Type == MessageType.Release)
            Send(new Draft(MessageType.ReleaseComplete));
        IsVerified = true;
        return answer.State ?? CallState.Null;
    }

    private void Enter(Phase phase, Instant at)
    {
        if (phase != Phase)
            (Phase, EnteredAt, IsVerified) = (phase, at, false);
    }

    private void Acknowledge(Message message)
    {
        if (message.Type == MessageType.StatusEnquiry && !IgnoresEnquiries)
            tester.Link.Send(OctetsOf(Drafts.Status(30, TesterState)));
        if (message.Type == MessageType.Connect && Phase == Phase.Answered && !WithholdsAcknowledgement)
        {
            Send(Drafts.ConnectAcknowledge);
            _wasJustAcknowledged = true;
        }
    }

    private bool IsRoutine(Message message, Phase before) => message.Type switch
    {
        MessageType.Setup => before == Phase.Placed,
        MessageType.ConnectAcknowledge => Phase == Phase.PlacedActive,
        MessageType.StatusEnquiry => Phase != Phase.Null && !IgnoresEnquiries,
        MessageType.Information or MessageType.Notify or MessageType.Facility or MessageType.Progress => Phase != Phase.Null,
        _ => AdvancesFreely && Phase != before && Phase.IsOffered(),
    };

    private Message? Await(string words, Expected[] reactions, Instant until)
    {
        for (_passedOver = null; tester.Calls.Next(until) is var (message, call, isRoutine); _passedOver = message)
        {
            if (call == this && Array.Find(reactions, reaction => WithState(reaction).Matches(message)) is { } match
                && message.Defect is null)
            {
                tester.Requests.Done();
                if (match.Remark?.Invoke(message) is { } remark)
                    tester.Remark(remark);
                return message;
            }

            if (!isRoutine)
                throw tester.Fail(words, call == this ? $"{message}" : $"{message} {Elsewhere(message)}");
        }

        return null;
    }

    private string Elsewhere(Message message) => message.Reference < 0 ? "without a call reference"
        : $"on call reference {message.Reference} flag {(message.Flag ? 1 : 0)}, not {Reference} flag {(isPlaced ? 0 : 1)}";

    private Expected WithState(Expected reaction) =>
        reaction is { Types: [MessageType.Status], NamesState: false } ? reaction.State(States) : reaction;

    private string WordsFor(Expected[] reactions) => string.Join("; or ", reactions.Select(WithState));
}
