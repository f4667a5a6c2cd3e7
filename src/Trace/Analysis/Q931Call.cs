using IsdnStack.Core;
using IsdnStack.Q931;

namespace IsdnStack.Trace;

/// <summary>Follows one Q.931 call by what each of its ends has sent, which fixes both ends' states.</summary>
internal sealed class Q931Call : OpenCall, IWaiter
{
    /// <summary>Twice the 4 s of T303, T308 and T322, and room for a log's coarse times.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly Q931Calls _owner;
    private readonly Journal _journal;
    private readonly int _key;
    private readonly bool _isBroadcast;
    private readonly int _gapsAtStart;
    private readonly QueuedTimer<IWaiter> _timer;
    private uint _setupDigest;
    private int _rolesSeen;
    private Party _caller;
    private Party _called;
    private TraceMessage? _awaited;

    public Q931Call(Q931Calls owner, Journal journal, int key, TraceMessage first, bool isBroadcast)
        : base(journal.NewCall(first))
    {
        (_owner, _journal, _key, _isBroadcast, _gapsAtStart) = (owner, journal, key, isBroadcast, owner.Link.Gaps);
        _timer = new(this);
    }

    /// <summary>How far the called end has gone.</summary>
    private enum Stage : byte
    {
        None,
        Overlap,
        Proceeding,
        Alerting,
        Connected,
        Acknowledged,
    }

    public TraceMessage? Setup { get; private set; }

    public bool HasNoGap => _gapsAtStart == _owner.Link.Gaps && !_isBroadcast;

    private bool HasResponse => (_rolesSeen & 2) != 0;

    private bool ShowsSilence => _owner.Link.IsTwoWay && HasNoGap;

    /// <summary>Whether a SETUP with this call's reference is the same one again, and not the start of another call.</summary>
    public bool IsRepeatedBy(TraceMessage setup)
    {
        // A call that has had nothing but segments was opened by the first segment of this SETUP.
        if (Setup is null || HasResponse || Record.IsClearing || Record.IsAnswered)
            return _rolesSeen == 0;

        // libpri leaves some elements out of the repeat.
        var gap = setup.Frame.Time - Setup.Frame.Time;
        return _owner.Link.IsTwoWay
            ? setup.Called == Setup.Called && !(gap > 3 * Patience)
            : SequenceWindow.Digest(setup.Payload) == _setupDigest
                && (gap is null || (gap >= TimeSpan.FromSeconds(3) && gap <= TimeSpan.FromSeconds(6)));
    }

    /// <summary>Whether a message answers the SETUP of a later call with this reference, which a trace of one direction lacks.</summary>
    public bool IsSucceededBy(TraceMessage message, MessageType type) => !Record.IsWhole && message.IsFromCaller == false
        && (_called.Release ?? _called.Disconnect) is not null
        && type is MessageType.SetupAcknowledge or MessageType.CallProceeding or MessageType.Alerting or MessageType.Connect;

    public void Add(TraceMessage message, in MessageView view)
    {
        if (view.Type == MessageType.Segment)
            return;

        bool isCaller = message.IsFromCaller == true, isFirstResponse = !isCaller && !HasResponse;
        _rolesSeen |= isCaller ? 1 : 2;
        if (_rolesSeen == 3)
            _owner.Link.MarkTwoWay();
        if (isFirstResponse)
            _owner.OnResponse(this);
        if (message.Frame.Sender is { } sender)
            Record.CallerSide = isCaller ? sender : sender.Opposite();
        Record.IsWhole = Record.HasStart && ShowsSilence;
        if (_awaited is not null && _awaited.IsFromCaller != isCaller && Answers(view.Type))
            Await(null);

        switch (view.Type)
        {
            case MessageType.Setup when isCaller: OnSetup(message); break;
            case MessageType.SetupAcknowledge: OnProgress(message, Stage.Overlap, isFirstResponse); break;
            case MessageType.CallProceeding: OnProgress(message, Stage.Proceeding, isFirstResponse); break;
            case MessageType.Alerting: OnProgress(message, Stage.Alerting, isFirstResponse); break;
            case MessageType.Connect: OnProgress(message, Stage.Connected, isFirstResponse); break;
            case MessageType.ConnectAcknowledge: OnConnectAcknowledge(message); break;
            case MessageType.Information when isCaller && _called.Stage <= Stage.Overlap && Record.HasStart && !Record.IsAnswered:
                Record.AddDigits(message.Called ?? message.Keypad);
                break;
            case MessageType.Disconnect or MessageType.Release or MessageType.ReleaseComplete: OnClearing(message, view); break;
            case MessageType.StatusEnquiry when _awaited is null: Await(message); break;
            case MessageType.Status: CauseFindings.ReportStatus(_journal, message, view); break;
            case MessageType.SuspendAcknowledge or MessageType.ResumeReject: _journal.End(this); break;
        }
    }

    public void OnOverdue()
    {
        var request = _awaited!;
        _awaited = null;
        var (timer, clause) = (MessageType)request.Type! switch
        {
            MessageType.Setup => ("T303", "Q.931 5.1.1, 5.2.5.4"),
            MessageType.Release => ("T308", "Q.931 5.3.3, 5.3.4.3"),
            _ => ("T322", "Q.931 5.8.10"),
        };
        if (ShowsSilence)
        {
            _journal.Report(FindingKind.Timer, request,
                $"{timer} ran out: {Words.Receiver(request)} did not answer {request.Name} within {Words.Seconds(Patience)}.", clause);
        }

        if (request.Type == (int)MessageType.Release)
            _journal.End(this);
    }

    public override void Forget()
    {
        _journal.Stop(_timer);
        _owner.Remove(_key, this);
    }

    private bool Answers(MessageType type) =>
        _awaited!.Type != (int)MessageType.Release || type is MessageType.Release or MessageType.ReleaseComplete;

    private void Await(TraceMessage? request)
    {
        _awaited = request;
        if (request is null)
            _journal.Stop(_timer);
        else
            _journal.Await(_timer, request, Patience);
    }

    private void OnSetup(TraceMessage message)
    {
        if (Setup is not null)
        {
            ReportRepeat(Setup, message, "T303", "Q.931 5.1.1, 5.2.1");
            return;
        }

        (Setup, _setupDigest) = (message, SequenceWindow.Digest(message.Payload));
        (Record.HasStart, Record.Calling, Record.Called, Record.Channel) =
            (true, message.Calling, message.Called ?? message.Keypad, message.Channel);
        Await(message);
    }

    private void OnProgress(TraceMessage message, Stage stage, bool isFirstResponse)
    {
        // Without directions, two calls that have the same reference are seen as one.
        if (message.End >= 0 && HasNoGap && (message.IsFromCaller == true || (Record.HasStart && stage <= _called.Stage)))
        {
            string state = message.IsFromCaller == true ? "only the called end sends it" : "the call was already past that state";
            _journal.Report(FindingKind.Procedure, message, $"{Words.Sender(message)} sent {message.Name}, but {state}.", "Q.931 5.8.4");
            return;
        }

        if (isFirstResponse && Record.IsWhole && !message.Frame.IsPartial && !Setup!.Frame.IsPartial)
            CheckChannel(message);
        if (message.Channel is { Channels: not 0 })
            Record.Channel = message.Channel;
        if (stage > _called.Stage)
            (_called.Stage, _called.Progress) = (stage, message);
        if (stage == Stage.Alerting)
            Record.AlertedAt ??= message.Frame.Time;
        else if (stage == Stage.Connected)
            Record.Answer(message);
    }

    private void CheckChannel(TraceMessage response)
    {
        string clause = response.Frame.Sender == Side.User ? "Q.931 5.2.3.1" : "Q.931 5.1.2";
        if (Setup!.Channel is { Selection: ChannelSelection.Any } && response.Channel is null && !response.IsMalformed)
        {
            _journal.Report(FindingKind.Malformed, response,
                $"SETUP left the channel open, so the first response must name one, but {response.Name} has no Channel identification.",
                clause);
        }
        else if (Setup.Channel is { IsExclusive: true, Channels: not 0 } asked && response.Channel is { Channels: not 0 } given
            && given.Channels != asked.Channels && given.Format == asked.Format)
        {
            _journal.Report(FindingKind.Procedure, response,
                $"SETUP asked for channel {asked.Channel} and no other, but {Words.Sender(response)} named channel {given.Channel}.",
                clause);
        }
    }

    private void OnConnectAcknowledge(TraceMessage message)
    {
        if (_called.Stage < Stage.Connected && Record.IsWhole && message.End >= 0 && HasResponse)
        {
            _journal.Report(
                FindingKind.Procedure, message, $"{Words.Sender(message)} acknowledged a CONNECT that was not sent.", "Q.931 5.8.4");
            return;
        }

        _owner.AcknowledgesConnect |= message.Frame.Sender == Side.Network;
        _called.Stage = Stage.Acknowledged;
        Record.Answer(message);
    }

    private void OnClearing(TraceMessage message, in MessageView view)
    {
        ref var own = ref message.IsFromCaller == true ? ref _caller : ref _called;
        var other = message.IsFromCaller == true ? _called : _caller;
        if (!Record.IsClearing)
            BeginClearing(message, view);

        if (view.Type == MessageType.Disconnect)
        {
            own.Disconnect ??= message;
        }
        else if (view.Type == MessageType.ReleaseComplete || other.Release is not null)
        {
            _journal.End(this);
        }
        else if (own.Release is { } first)
        {
            ReportRepeat(first, message, "T308", "Q.931 5.3.3, 5.3.4.3");
            Await(message);
        }
        else
        {
            if (own.Disconnect is { Progress: not ProgressDescription.InBandAvailable } disconnect && other.Disconnect is null)
                CheckT305(disconnect, message);
            own.Release = message;
            Await(message);
        }
    }

    // With one direction, DISCONNECT and then RELEASE may be a collision, unless the time between them is the timer's.
    private void CheckT305(TraceMessage disconnect, TraceMessage release)
    {
        var gap = release.Frame.Time - disconnect.Frame.Time;
        if (gap >= TimeSpan.FromSeconds(25) || (Record.IsWhole && !(gap < TimeSpan.FromSeconds(3))))
        {
            _journal.Report(FindingKind.Timer, release,
                $"T305 ran out: {Words.Sender(release)} had no answer to DISCONNECT and sent RELEASE{Words.After(disconnect, release)}.",
                "Q.931 5.3.3, 5.3.4.2");
        }
    }

    private void BeginClearing(TraceMessage message, in MessageView view)
    {
        // RELEASE and RELEASE COMPLETE may answer a message that the trace does not hold.
        bool isFirst = view.Type == MessageType.Disconnect || Record.IsWhole;
        Record.BeginClearing(message);
        Record.IsClearedByCaller = isFirst ? message.IsFromCaller : null;
        if (_awaited is not null && _awaited == Setup)
            Await(null);

        if (message.Cause is null && view.Type != MessageType.Disconnect && Record.IsWhole && !message.Frame.IsPartial
            && !message.IsMalformed && message.End >= 0 && !view.TryFind(ElementId.UserUser, out _))
        {
            _journal.Report(FindingKind.Malformed, message,
                $"{Words.Sender(message)} began clearing with {message.Name} but left out the Cause, "
                + "which the first clearing message needs.",
                "Q.931 5.8.6.1");
        }

        CauseFindings.ReportClearing(_journal, message, view, isFirst, Record.IsWhole ? RunningTimer(message) : null);
        if (message.Cause == CauseValue.NormalClearing && Record.IsWhole && RunningTimer(message) == Q931Timer.T313
            && AwaitsAcknowledgement()
            && (message.Frame.Time - _called.Progress!.Frame.Time)?.TotalSeconds is >= 3 and <= 6)
        {
            _journal.Report(FindingKind.Timer, message,
                $"T313 ran out: {Words.Receiver(message)} did not acknowledge CONNECT, "
                + $"and the call was cleared{Words.After(_called.Progress, message)}.",
                "Q.931 5.2.8");
        }
    }

    private bool AwaitsAcknowledgement() => Record.CallerSide == Side.Network
        && (_owner.Link.Switch is { } type ? SwitchProfile.For(type).AwaitsConnectAcknowledge : _owner.AcknowledgesConnect);

    /// <summary>The timer that the sender of a clearing message had running, by the state of the call.</summary>
    private Q931Timer? RunningTimer(TraceMessage message) => (message.IsFromCaller == true, _called.Stage) switch
    {
        (true, Stage.None) => Q931Timer.T303,
        (true, Stage.Overlap) => Q931Timer.T304,
        (true, Stage.Proceeding) => Q931Timer.T310,
        (true, Stage.Alerting) => Q931Timer.T301,
        (false, Stage.Overlap) => Q931Timer.T302,
        (false, Stage.Connected) when Record.CallerSide != Side.User => Q931Timer.T313,
        _ => null,
    };

    private void ReportRepeat(TraceMessage first, TraceMessage again, string timer, string clause) => _journal.Report(
        FindingKind.Timer, again,
        $"{timer} ran out: {Words.Sender(again)} had no answer to {again.Name} and sent it again{Words.After(first, again)}.", clause);

    /// <summary>What one end has sent. The octets of these messages are no longer valid.</summary>
    private struct Party
    {
        public Stage Stage;
        public TraceMessage? Progress;
        public TraceMessage? Disconnect;
        public TraceMessage? Release;
    }
}
