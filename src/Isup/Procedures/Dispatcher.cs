using IsdnStack.Core;
using P = IsdnStack.Isup.IsupParameters;
using T = IsdnStack.Isup.IsupMessageType;

namespace IsdnStack.Isup;

/// <summary>Owns the procedures, and takes each received message and expired timer to the right one.</summary>
internal sealed class Dispatcher
{
    private readonly IncomingSetup _incoming;
    private readonly Compatibility _compatibility;

    public Dispatcher(Ss7Options options)
    {
        Relation = new Relation(options, OnTimeout);
        Clearing = new Clearing(Relation);
        Traffic = new TrafficControl(Relation);
        Blocking = new Blocking(Relation, Clearing);
        Resetting = new Resetting(Relation, Clearing, Blocking);
        Querying = new Querying(Relation, Blocking, Resetting);
        Continuity = new ContinuityChecks(Relation, Clearing, Resetting);
        Outgoing = new OutgoingSetup(Relation, Clearing, Continuity, Traffic);
        _compatibility = new Compatibility(Relation, Clearing);
        _incoming = new IncomingSetup(Relation, Clearing, Blocking, _compatibility);
        Calls = new CallMessages(Relation, Clearing, _incoming, Continuity);
    }

    public Relation Relation { get; }

    public Clearing Clearing { get; }

    public TrafficControl Traffic { get; }

    public Blocking Blocking { get; }

    public Resetting Resetting { get; }

    public Querying Querying { get; }

    public ContinuityChecks Continuity { get; }

    public OutgoingSetup Outgoing { get; }

    public CallMessages Calls { get; }

    public void Receive(ReadOnlySpan<byte> octets)
    {
        var error = IsupMessageView.Read(octets, Relation.Profile, out var view);
        if (octets.Length > IsupMessage.MaxLength)
            Relation.Alert(view.Cic, $"a message is discarded: it is longer than {IsupMessage.MaxLength} octets");
        else if (error != IsupFormatError.None)
            Relation.Alert(view.Octets.IsEmpty ? null : view.Cic, $"a message is discarded. {IsupDecoder.Explain(error)}");
        else if (view is { Type: T.GroupQuery })
            Querying.OnQuery(IsupMessage.From(view));
        else if (Relation.Find(view.Cic) is not { } circuit)
            OnUnequippedCircuit(view);
        else if (!view.IsKnown)
            _compatibility.OnUnknownMessage(circuit, view);
        else
            Receive(circuit, IsupMessage.From(view));
    }

    private void Receive(Circuit circuit, IsupMessage message)
    {
        if (circuit.IsUnequippedAtPeer && message.Type is not (T.UnequippedCic or T.GroupQueryResponse))
        {
            circuit.IsUnequippedAtPeer = false;
            Relation.Changed(circuit);
        }

        if (Relation.Profile.ReplacesUnrecognisedValues)
            ValueScreening.ApplyDefaults(message);

        // Table 5. An IAM's information is kept until its sender can be told.
        if (!Relation.Options.SupportsUserToUser && message.Type is not (T.InitialAddress or T.UserToUserInformation))
            message.Remove(P.UserToUserInformation.Code);

        // An IAM's instructions count only once it has the circuit: they must not release another call.
        if ((message.Type != T.InitialAddress && !_compatibility.Admits(circuit, message)) || Supervise(circuit, message))
            return;

        bool isExpected = message.Type == T.InitialAddress ? _incoming.OnInitialAddress(circuit, message)
            : circuit.Call is { } call ? Calls.Receive(circuit, call, message)
            : Continuity.Receive(circuit, message);
        if (isExpected)
            Reassemble(circuit, message);
        else
            OnUnexpected(circuit, message);
    }

    /// <summary>Handles the messages that are valid in every state; false for the others.</summary>
    private bool Supervise(Circuit circuit, IsupMessage message)
    {
        switch (message.Type)
        {
            case T.Release:
                // 8.2.12.1.
                if (message.Get(P.AutomaticCongestionLevel) is IsupCongestionLevel.Level1 or IsupCongestionLevel.Level2)
                    Traffic.OnCongestion();
                Clearing.OnRelease(circuit, message);
                return true;
            case T.ReleaseComplete when circuit.Reset is null:
                Clearing.OnReleaseComplete(circuit);
                return true;
            case T.ReleaseComplete or T.GroupResetAcknowledgement:
                Resetting.OnAcknowledgement(circuit, message);
                return true;
            case T.ResetCircuit:
                Resetting.OnReset(circuit);
                return true;
            case T.GroupReset:
                Resetting.OnGroupReset(message);
                return true;
            case T.Blocking or T.Unblocking or T.GroupBlocking or T.GroupUnblocking:
                Blocking.OnRequest(message);
                return true;
            case T.BlockingAcknowledgement or T.UnblockingAcknowledgement:
            case T.GroupBlockingAcknowledgement or T.GroupUnblockingAcknowledgement:
                Blocking.OnAcknowledgement(message);
                return true;
            case T.GroupQueryResponse:
                Querying.OnResponse(message);
                return true;
            default:
                return SuperviseBeyondIft(circuit, message);
        }
    }

    private bool SuperviseBeyondIft(Circuit circuit, IsupMessage message)
    {
        switch (message.Type)
        {
            case T.UnequippedCic when Relation.Profile.ReportsUnequippedCircuits:
                Resetting.OnUnequipped(circuit);
                return true;
            case T.UserPartTest when Relation.Profile.FollowsCompatibilityInstructions:
                Relation.Send(circuit.Cic, T.UserPartAvailable);
                return true;
            case T.Confusion:
                Relation.AlertAbout(message, $"says that the far end did not understand a message: {message.Get(P.Cause)?.Value.Name()}");
                return true;
            default:
                return message.Type is T.UnequippedCic or T.UserPartTest or T.UserPartAvailable;
        }
    }

    private void Reassemble(Circuit circuit, IsupMessage message)
    {
        // The loser's IAM in a dual seizure belongs to no call.
        if (!message.Has(P.ApplicationTransport) || circuit.Call is not { } call || (message.Type == T.InitialAddress && call.IsOutgoing))
            return;

        call.Reassembler ??= new Reassembler(Relation, Clearing, call);
        foreach (var segment in message.GetAll(P.ApplicationTransport).TakeWhile(_ => call.State < IsupCallState.Releasing))
            call.Reassembler.Receive(segment);
    }

    // 8.2.10.5.1 e. What the loser of a dual seizure sent before it knew is not held against the winner's call.
    private void OnUnexpected(Circuit circuit, IsupMessage message)
    {
        if (circuit.Reset is not null || circuit.Release is not null || CallRules.IsCarriedUnread(message.Type)
            || circuit.Call is { HasBackwardMessage: true } or { WonDualSeizure: true })
        {
            return;
        }

        Relation.AlertAbout(message, "is unexpected, so the circuit is reset (IFT-009 8.2.10.5.1 e)");
        Resetting.Reset([circuit]);
    }

    private void OnUnequippedCircuit(IsupMessageView view)
    {
        Relation.Alert(view.Cic, $"{Relation.Profile.AbbreviationOf(view.Type)} is for a circuit that does not exist here");
        if (Relation.Profile.ReportsUnequippedCircuits && view.Type is not (T.UnequippedCic or T.Confusion))
            Relation.Send(view.Cic, T.UnequippedCic);
    }

    private void OnTimeout(Circuit circuit, Ss7Timer timer)
    {
        switch (timer)
        {
            case Ss7Timer.T1:
                Clearing.Repeat(circuit);
                break;
            case Ss7Timer.T5:
                Relation.Alert(circuit.Cic, "REL is still not acknowledged after T5, so the circuit is reset (IFT-009 8.2.10.6)");
                Resetting.Reset([circuit], isSlow: true);
                break;
            case Ss7Timer.T24 or Ss7Timer.T25 or Ss7Timer.T26 or Ss7Timer.T27 or Ss7Timer.T36:
                Continuity.OnTimeout(circuit, timer);
                break;
            default:
                Calls.OnTimeout(circuit, circuit.Call!, timer);
                break;
        }
    }
}
