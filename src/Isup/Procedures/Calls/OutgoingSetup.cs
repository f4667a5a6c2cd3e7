using IsdnStack.Core;
using P = IsdnStack.Isup.IsupParameters;

namespace IsdnStack.Isup;

/// <summary>Seizes a circuit and sends the IAM (IFT-009 8.2.1.1.1), again on another circuit if need be (8.2.9.1).</summary>
internal sealed class OutgoingSetup(Relation relation, Clearing clearing, ContinuityChecks continuity, TrafficControl traffic)
{
    private const int MaxAttempts = 4;

    public CircuitCall Dial(IsupMessage initialAddress, Circuit? wanted, bool withholdsCallingNumber)
    {
        if (initialAddress.Type != IsupMessageType.InitialAddress)
            throw new ArgumentException("A call begins with an IAM.", nameof(initialAddress));

        var call = new CircuitCall(initialAddress.Copy(), isOutgoing: true)
        {
            InsistsOnCircuit = wanted is not null,
            WithholdsCallingNumber = withholdsCallingNumber,
        };
        ValueScreening.PrepareToSend(call.InitialAddress, relation);
        bool isDiscarded = UserToUser.DropIfTooLong(call.InitialAddress);
        Check(call.InitialAddress);
        if (isDiscarded)
            relation.Raise(IsupEventKind.UserToUserDiscarded, call);

        if (!traffic.Admits(call.Category))
            Refuse(call, CauseValue.SwitchingEquipmentCongestion);
        else if (wanted is null)
            Attempt(call, Select(avoided: null));
        else
            Attempt(call, (call.Category == CallingPartyCategory.TestCall ? wanted.IsUsableForTest : wanted.IsAvailable) ? wanted : null);
        return call;
    }

    public void RepeatDisplaced()
    {
        while (clearing.Displaced.TryDequeue(out var call))
        {
            if (call.Attempts == MaxAttempts || call.InitialAddress.Length > IsupMessage.MaxLength)
                Refuse(call, CauseValue.TemporaryFailure);
            else if (Attempt(call, call.InsistsOnCircuit ? null : Select(call.Cic)))
                relation.Raise(IsupEventKind.CallMoved, call);
        }
    }

    private static void Check(IsupMessage initialAddress)
    {
        _ = initialAddress.ToArray();
        if (initialAddress.Get(P.TransmissionMedium) >= TransmissionMedium.Unrestricted128)
            throw new ArgumentException("A call takes one circuit: multirate connection types are not supported.", nameof(initialAddress));
    }

    private bool Attempt(CircuitCall call, Circuit? circuit)
    {
        if (!relation.IsReachable)
            return Refuse(call, CauseValue.NetworkOutOfOrder);
        if (circuit is null)
            return Refuse(call, call.InsistsOnCircuit ? CauseValue.RequestedChannelNotAvailable : CauseValue.NoChannelAvailable);

        (circuit.Call, call.Circuit, call.Cic) = (call, circuit, circuit.Cic);
        call.Attempts++;
        call.WonDualSeizure = false;
        var message = call.InitialAddress.Copy();
        relation.Send(circuit.Cic, call.WithholdsCallingNumber ? message.Remove(P.CallingPartyNumber.Code) : message);
        circuit.Timers.Start(Ss7Timer.T7);

        var check = message.Get(P.NatureOfConnection)?.Continuity;
        call.AwaitsContinuity = check == ContinuityCheck.PerformedOnPreviousCircuit;
        if (check == ContinuityCheck.RequiredOnThisCircuit)
            continuity.SendTone(circuit);
        return true;
    }

    private bool Refuse(CircuitCall call, CauseValue cause)
    {
        clearing.End(call, new CauseIndicators(cause, CauseLocation.LocalPublicNetwork));
        return false;
    }

    // 8.2.10.1.3.
    private Circuit? Select(int? avoided)
    {
        Circuit? best = null;
        foreach (var circuit in relation.Circuits)
        {
            if (circuit.IsAvailable && circuit.Cic != avoided && (best is null || Rank(circuit) < Rank(best)))
                best = circuit;
        }

        return best;
    }

    private long Rank(Circuit circuit) => relation.Options.CircuitSelection switch
    {
        CircuitSelection.Ascending => circuit.Cic,
        CircuitSelection.Descending => -circuit.Cic,
        _ => relation.Controls(circuit) ? circuit.FreedAt : long.MaxValue - circuit.FreedAt,
    };
}
