using static IsdnStack.Isup.Ss7Timer;

namespace IsdnStack.Isup;

internal enum Mtp2State
{
    OutOfService,
    NotAligned,
    Aligned,
    Proving,
    AlignedReady,
    InService,
    RemoteProcessorOutage,
}

/// <summary>
/// MTP2 (Q.703): initial alignment, the error monitors and link state control. Fill-in is sent on a timer, not back to back.
/// </summary>
internal sealed class Mtp2Link
{
    public const int QueueLimit = 4096;

    private const int NormalProvingErrors = 4;
    private const int EmergencyProvingErrors = 1;
    private const int ProvingAttempts = 5;
    private const int ErrorThreshold = 64;
    private const int UnitsPerForgivenError = 256;

    private readonly TimerSet _timers;
    private readonly TimerSet _pacing;
    private readonly bool _isEmergency;
    private readonly Action _onStateChanged;
    private ErrorCorrection _correction = new();
    private bool _provesBriefly;
    private bool _isUnitDue;
    private int _errors;
    private int _unitsSinceForgiven;
    private int _abortedProvings;

    /// <param name="clockwork">Where its timers run.</param>
    /// <param name="isEmergency">Whether this end asks for the short proving period.</param>
    /// <param name="onStateChanged">Called after each change.</param>
    public Mtp2Link(Clockwork clockwork, bool isEmergency, Action onStateChanged)
    {
        _timers = new TimerSet(clockwork, OnTimeout);
        _pacing = new TimerSet(clockwork, _ => RequestUnit());
        _isEmergency = isEmergency;
        _onStateChanged = onStateChanged;
    }

    public Mtp2State State { get; private set; }

    /// <summary>Why the link last went out of service.</summary>
    public string? Failure { get; private set; }

    public Ss7Counters Counters { get; set; }

    public int Waiting => _correction.Waiting;

    public bool IsIdle => _correction.Waiting + _correction.Unacknowledged == 0;

    private bool IsEstablished => State is Mtp2State.InService or Mtp2State.RemoteProcessorOutage;

    private int ProvingErrorLimit => _provesBriefly ? EmergencyProvingErrors : NormalProvingErrors;

    public void Start()
    {
        _correction = new ErrorCorrection();
        _provesBriefly = _isEmergency;
        _abortedProvings = 0;
        Enter(Mtp2State.NotAligned, NotAligned);
    }

    public void Stop(string reason)
    {
        if (IsEstablished)
            Counters = Counters with { LinkFailures = Counters.LinkFailures + 1 };
        Failure = reason;
        _correction = new ErrorCorrection();
        Enter(Mtp2State.OutOfService);
    }

    public void RequestUnit() => _isUnitDue = true;

    /// <summary>Queues a message. One that the link cannot take is counted and lost; its user's timers recover.</summary>
    public void Send(byte[] message)
    {
        if (IsEstablished && Waiting < QueueLimit)
            _correction.Enqueue(message);
        else
            Counters = Counters with { MessagesDiscarded = Counters.MessagesDiscarded + 1 };
    }

    /// <summary>Takes a signal unit, and returns its message if it holds the next one in sequence.</summary>
    public ReadOnlySpan<byte> Receive(ReadOnlySpan<byte> octets)
    {
        var unit = new SignalUnit(octets);
        Monitor(isInError: !unit.IsWellFormed);
        if (!unit.IsWellFormed)
            return [];
        if (unit.Status is { } status)
        {
            OnStatus(status);
            return [];
        }

        if (State is Mtp2State.AlignedReady or Mtp2State.RemoteProcessorOutage)
            Enter(Mtp2State.InService, _correction.Unacknowledged > 0 ? Acknowledgement : null);
        return State == Mtp2State.InService && Accept(unit) ? unit.Payload : [];
    }

    /// <summary>The alignment and signal unit error rate monitors (Q.703 clause 10), told of every unit.</summary>
    public void Monitor(bool isInError)
    {
        if (isInError)
            Counters = Counters with { UnitsInError = Counters.UnitsInError + 1 };

        if (State == Mtp2State.Proving)
        {
            if (isInError && ++_errors == ProvingErrorLimit && ++_abortedProvings == ProvingAttempts)
                Stop("proving failed five times: the line has too many errors");
        }
        else if (State >= Mtp2State.AlignedReady)
        {
            if (isInError && ++_errors >= ErrorThreshold)
                Stop("too many signal units arrived with errors");
            else if (++_unitsSinceForgiven == UnitsPerForgivenError)
                (_unitsSinceForgiven, _errors) = (0, Math.Max(0, _errors - 1));
        }
    }

    public int PollTransmit(Span<byte> unit)
    {
        int length = State == Mtp2State.InService ? WriteMessage(unit) : 0;
        if (length == 0 && (_isUnitDue || _correction.OwesAcknowledgement))
            length = _correction.Write(unit, StatusToSend() is { } status ? [(byte)status] : []);
        if (length > 0)
        {
            _isUnitDue = false;
            _pacing.Start(FillIn);
        }

        return length;
    }

    private int WriteMessage(Span<byte> unit)
    {
        int length = _correction.WriteMessage(unit, out bool isRetransmission);
        if (length == 0)
            return 0;

        Counters = isRetransmission
            ? Counters with { Retransmissions = Counters.Retransmissions + 1 }
            : Counters with { MessagesSent = Counters.MessagesSent + 1 };
        _timers.StartIfStopped(Acknowledgement);
        return length;
    }

    private LinkStatus? StatusToSend() => State switch
    {
        Mtp2State.OutOfService => LinkStatus.OutOfService,
        Mtp2State.NotAligned => LinkStatus.OutOfAlignment,
        Mtp2State.Aligned or Mtp2State.Proving => _isEmergency ? LinkStatus.EmergencyAlignment : LinkStatus.NormalAlignment,
        _ => null,
    };

    private bool Accept(SignalUnit unit)
    {
        var outcome = _correction.Receive(unit);
        if (_correction.WasAcknowledged)
        {
            _timers.StopAll();
            if (_correction.Unacknowledged > 0)
                _timers.Start(Acknowledgement);
        }

        if (outcome == ErrorCorrection.Outcome.AbnormalSequenceNumber)
            Stop("the far end acknowledged messages that were never sent");
        else if (outcome == ErrorCorrection.Outcome.AbnormalIndicatorBit)
            Stop("the far end retransmitted without being asked");
        else if (outcome == ErrorCorrection.Outcome.Accepted)
            Counters = Counters with { MessagesReceived = Counters.MessagesReceived + 1 };
        return outcome == ErrorCorrection.Outcome.Accepted;
    }

    private void OnStatus(LinkStatus status)
    {
        bool shortensProving = status == LinkStatus.EmergencyAlignment && !_provesBriefly;
        _provesBriefly |= shortensProving;
        switch (State, status)
        {
            case (Mtp2State.NotAligned, <= LinkStatus.EmergencyAlignment):
            case (Mtp2State.Proving, LinkStatus.OutOfAlignment):
                Enter(Mtp2State.Aligned, Aligned);
                break;
            case (Mtp2State.Aligned, LinkStatus.NormalAlignment or LinkStatus.EmergencyAlignment):
            case (Mtp2State.Proving, _) when shortensProving:
                Prove();
                break;
            case ( >= Mtp2State.Aligned, LinkStatus.OutOfService):
                Stop("the far end took the link out of service");
                break;
            case (Mtp2State.AlignedReady, LinkStatus.OutOfAlignment):
            case ( >= Mtp2State.InService, <= LinkStatus.EmergencyAlignment):
                Stop("the far end began to align again");
                break;
            case (Mtp2State.AlignedReady or Mtp2State.InService, LinkStatus.ProcessorOutage):
                Enter(Mtp2State.RemoteProcessorOutage);
                break;
            case (Mtp2State.InService, LinkStatus.Busy) when _correction.Unacknowledged > 0:
                _timers.Start(Acknowledgement);
                _timers.StartIfStopped(RemoteCongestion);
                break;
        }
    }

    private void Prove()
    {
        _errors = 0;
        Enter(Mtp2State.Proving, _provesBriefly ? EmergencyProving : NormalProving);
    }

    private void OnTimeout(Ss7Timer timer)
    {
        if (timer is not (NormalProving or EmergencyProving))
        {
            Stop(FailureOf(timer));
        }
        else if (_errors >= ProvingErrorLimit)
        {
            Prove();
        }
        else
        {
            (_errors, _unitsSinceForgiven) = (0, 0);
            Enter(Mtp2State.AlignedReady, AlignmentReady);
        }
    }

    private static string FailureOf(Ss7Timer timer) => timer switch
    {
        NotAligned => "the far end does not answer the alignment",
        Aligned => "the far end does not start proving",
        AlignmentReady => "the far end does not finish proving",
        RemoteCongestion => "the far end was busy for too long",
        _ => "the far end does not acknowledge messages",
    };

    private void Enter(Mtp2State state, Ss7Timer? timer = null)
    {
        State = state;
        _timers.StopAll();
        if (timer is { } name)
            _timers.Start(name);
        RequestUnit();
        _onStateChanged();
    }
}
