using IsdnStack.Core;
using P = IsdnStack.Isup.IsupParameters;
using T = IsdnStack.Isup.IsupMessageType;

namespace IsdnStack.Isup;

/// <summary>
/// Unknown messages and parameters. IFT-009 4.3.1.1 ignores them; ITU ISUP does what the sender's compatibility information asks of an end
/// node. An unknown parameter stays in the message for the application either way.
/// </summary>
internal sealed class Compatibility(Relation relation, Clearing clearing)
{
    public void OnUnknownMessage(Circuit circuit, IsupMessageView unknown)
    {
        relation.Alert(circuit.Cic, $"message type 0x{(int)unknown.Type:x2} is not known (IFT-009 4.3.1.1)");
        if (!relation.Profile.FollowsCompatibilityInstructions)
            return;

        var instructions = new IsupMessageView(unknown.Octets, MessageFormat.Future).Get(P.MessageCompatibility)
            ?? new MessageCompatibility { DiscardsMessage = true, SendsNotification = true };
        var cause = Diagnosed(CauseValue.MessageTypeNotImplemented, (byte)unknown.Type);
        bool releases = instructions.ReleasesCall || !(instructions.DiscardsMessage || instructions.DiscardsIfNotPassedOn);
        if (releases && circuit is { Call: not null, Release: null })
            clearing.Release(circuit, cause);
        else if (instructions.SendsNotification)
            SendConfusion(circuit, cause);
    }

    /// <summary>Acts on a message's unknown parameters; false if the message is to go no further.</summary>
    public bool Admits(Circuit circuit, IsupMessage message)
    {
        // These end or answer something, and so are never refused or answered with CFN.
        if (!relation.Profile.FollowsCompatibilityInstructions
            || message.Type is T.Release or T.ReleaseComplete or T.Confusion or T.FacilityReject)
        {
            return true;
        }

        (CompatibilityAction Action, bool Notify, byte Code)? gravest = null;
        for (int i = 0; i < message.Parameters.Count; i++)
        {
            byte code = message.Parameters[i].Code;
            if (relation.Profile.FindParameter(code) is not null)
                continue;

            var (action, notify) = ParameterCompatibilityFormat.InstructionFor(code, message.ContentOf(P.ParameterCompatibility));
            if (gravest is not { } known || action < known.Action || (action == known.Action && notify && !known.Notify))
                gravest = (action, notify, code);
        }

        return gravest is not { } found || Follow(circuit, message, found.Action, found.Notify, found.Code);
    }

    private CauseIndicators Diagnosed(CauseValue value, params byte[] diagnostic) =>
        relation.OwnCause(value) with { Diagnostic = diagnostic };

    private bool Follow(Circuit circuit, IsupMessage message, CompatibilityAction action, bool notify, byte code)
    {
        if (action == CompatibilityAction.ReleaseCall)
        {
            if (circuit.Release is null && circuit.Reset is null)
                clearing.Release(circuit, Diagnosed(CauseValue.ElementNotImplemented, code));
            return false;
        }

        bool keepsMessage = action == CompatibilityAction.DiscardParameter;
        if (notify)
        {
            SendConfusion(circuit, keepsMessage
                ? Diagnosed(CauseValue.ElementNotImplemented, code)
                : Diagnosed(CauseValue.MessageWithUnrecognizedParameterDiscarded, (byte)message.Type, code));
        }

        return keepsMessage;
    }

    private void SendConfusion(Circuit circuit, CauseIndicators cause) =>
        relation.Send(circuit.Cic, new IsupMessage(T.Confusion).Set(P.Cause, cause));
}
