using System.Diagnostics.CodeAnalysis;
using IsdnStack.Core;

namespace IsdnStack.Isup;

/// <summary>
/// The call and circuit procedures of ISUP toward one exchange. It does no I/O and is not thread-safe: messages, requests and the time go
/// in; messages, events and the next deadline come out. A <see cref="SignallingPoint"/> puts one on a link.
/// </summary>
public sealed class IsupEngine
{
    private readonly Dispatcher _procedures;
    private readonly Relation _relation;
    private bool _wasEverReachable;
    private int _segmentationReference;

    /// <summary>Makes an engine whose circuits are idle and whose far end cannot yet be reached.</summary>
    /// <exception cref="ArgumentException">An option is out of range.</exception>
    public IsupEngine(Ss7Options options)
    {
        options.Validate();
        _procedures = new Dispatcher(options);
        _relation = _procedures.Relation;
    }

    /// <summary>Whether the far end can be reached.</summary>
    public bool IsReachable => _relation.IsReachable;

    /// <summary>When <see cref="HandleTimeout"/> is next due.</summary>
    public Instant NextDeadline => _relation.Clockwork.Queue.NextDeadline;

    /// <summary>The state of every circuit, in ascending order.</summary>
    public IEnumerable<CircuitStatus> Circuits => _relation.Circuits.Select(circuit => circuit.Status);

    /// <summary>This exchange's overload, which every REL then reports (8.2.12.2).</summary>
    public IsupCongestionLevel OwnCongestion
    {
        get => _procedures.Clearing.OwnCongestion;
        set => _procedures.Clearing.OwnCongestion = value;
    }

    internal bool HasMessages => _relation.Outbox.Count > 0;

    /// <summary>The state of one circuit.</summary>
    public CircuitStatus StatusOf(int cic) => CircuitOf(cic).Status;

    /// <summary>Takes the next message for the far end, from its circuit identification code on.</summary>
    public bool TryPollMessage([NotNullWhen(true)] out byte[]? message) => _relation.Outbox.TryDequeue(out message);

    /// <summary>Takes the next event.</summary>
    public bool TryPollEvent(out IsupEvent next) => _relation.Events.TryDequeue(out next);

    /// <summary>A message arrived. Whatever its octets, this does not throw.</summary>
    public void HandleMessage(ReadOnlySpan<byte> message, Instant now)
    {
        At(now).Receive(message);
        _procedures.Outgoing.RepeatDisplaced();
    }

    /// <summary>Runs the timers that are due.</summary>
    public void HandleTimeout(Instant now)
    {
        _relation.Clockwork.Expire(now);
        _procedures.Outgoing.RepeatDisplaced();
    }

    /// <summary>MTP-RESUME or MTP-PAUSE.</summary>
    public void HandleReachability(bool isReachable, Instant now)
    {
        if (isReachable == IsReachable)
            return;

        _relation.IsReachable = isReachable;
        if (!_wasEverReachable && _relation.Options.ResetsOnStart)
            At(now).Resetting.Reset(_relation.Circuits);
        _wasEverReachable = true;
        _relation.Events.Enqueue(new IsupEvent(isReachable ? IsupEventKind.Reachable : IsupEventKind.Unreachable));
    }

    /// <summary>MTP-STATUS: the way to the far end is congested (8.2.11).</summary>
    public void HandleCongestion(Instant now) => At(now).Traffic.OnCongestion();

    /// <summary>The tone of a continuity check came back.</summary>
    public void HandleToneReturned(int cic, Instant now) => At(now).Continuity.OnToneReturned(CircuitOf(cic));

    /// <summary>Starts a call. One that finds no link or no circuit ends at once, with cause 38, 34 or 44.</summary>
    /// <param name="initialAddress">The IAM, which is copied. <see cref="IsupMessages.InitialAddress"/> makes one.</param>
    /// <param name="now">The time.</param>
    /// <param name="cic">The only circuit that will do; null to choose one, and another if a repeat attempt is needed.</param>
    /// <param name="withholdsCallingNumber">Whether the calling number is left out of the IAM and given only when an INR asks.</param>
    /// <exception cref="ArgumentException">The IAM cannot be encoded, or there is no such circuit.</exception>
    public CircuitCall Dial(IsupMessage initialAddress, Instant now, int? cic = null, bool withholdsCallingNumber = false) =>
        At(now).Outgoing.Dial(initialAddress, cic is { } wanted ? CircuitOf(wanted) : null, withholdsCallingNumber);

    /// <summary>
    /// Sends a copy of a message on a call and runs its procedure: SAM, SDM, INR, ACM, CPG, ANM, CON, SUS, RES, REL, APM, PRI, the
    /// operator's messages, or the COT of a previous circuit. ACM and CPG, and ANM and CON, are exchanged for each other as the call's
    /// phase needs.
    /// </summary>
    /// <returns>False if the message does not fit the call's state; nothing is sent then.</returns>
    /// <exception cref="ArgumentException">The message cannot be encoded.</exception>
    public bool TrySend(CircuitCall call, IsupMessage message, Instant now) => At(now).Calls.Send(call, message);

    /// <summary>Sends up to 2048 octets of an application's information in as many APM messages as they need.</summary>
    /// <returns>False if the call is ending.</returns>
    /// <exception cref="ArgumentException">The information is too long.</exception>
    public bool TrySend(CircuitCall call, ApplicationTransport information, Instant now) =>
        ApplicationSegments.Split(information, _segmentationReference++ & 0x7F).All(message => TrySend(call, message, now));

    /// <summary>Blocks circuits with BLO or CGB, repeated until acknowledged.</summary>
    public void Block(IEnumerable<int> cics, BlockingReason reason, Instant now)
    {
        At(now).Blocking.Set(CircuitsOf(cics), reason, isBlocked: true);
        _procedures.Outgoing.RepeatDisplaced();
    }

    /// <summary>Unblocks circuits with UBL or CGU, repeated until acknowledged.</summary>
    public void Unblock(IEnumerable<int> cics, BlockingReason reason, Instant now)
    {
        // A hardware block ends calls without a word. If the far end may have missed it, only a reset ends them there.
        var circuits = CircuitsOf(cics);
        var inDoubt = circuits.FindAll(circuit =>
            reason == BlockingReason.HardwareFailure && circuit.Hardware is { IsLocal: true, Request: not null });
        At(now).Blocking.Set(circuits, reason, isBlocked: false);
        _procedures.Resetting.Reset(inDoubt);
    }

    /// <summary>Resets circuits with RSC or GRS, repeated until acknowledged. Their calls end.</summary>
    public void Reset(IEnumerable<int> cics, Instant now)
    {
        var circuits = CircuitsOf(cics);
        At(now).Resetting.Reset(circuits);

        // This is the maintenance action that a reset on its long timer waits for (8.2.10.3.1, 8.2.10.6).
        circuits.ForEach(circuit => circuit.Reset?.Hasten());
        _procedures.Outgoing.RepeatDisplaced();
    }

    /// <summary>Asks for the state of 1 to 32 circuits with CQM, and mends any difference that the answer shows.</summary>
    public void Query(int firstCic, int count, Instant now)
    {
        if (count is < 1 or > RepeatedRequest.MaxGroup)
            throw new ArgumentOutOfRangeException(nameof(count), count, "A query covers 1 to 32 circuits.");
        At(now).Querying.Query(CircuitOf(firstCic).Cic, (byte)(count - 1));
    }

    /// <summary>
    /// Tests an idle circuit with CCR; false if it is not idle. A circuit that fails is rechecked until it passes or is reset.
    /// </summary>
    public bool TryCheckContinuity(int cic, Instant now)
    {
        var circuit = CircuitOf(cic);
        if (!IsReachable || !circuit.IsUsableForTest)
            return false;

        At(now).Continuity.Request(circuit);
        return true;
    }

    internal void HandleUserPartUnavailable() => _relation.Alert(null, "the far end says that it has no ISUP available");

    private Dispatcher At(Instant now)
    {
        _relation.Clockwork.Now = now;
        return _procedures;
    }

    private Circuit CircuitOf(int cic) => _relation.Find(cic) ?? throw new ArgumentException($"There is no circuit {cic} on this trunk.");

    private List<Circuit> CircuitsOf(IEnumerable<int> cics) => [.. cics.Distinct().Select(CircuitOf)];
}
