using static IsdnStack.Q931.MessageType;

namespace IsdnStack.Q931;

/// <summary>The standard's state numbers, and which messages each state expects (clause 5, annex A).</summary>
internal static class StateTable
{
    /// <summary>States 1 to 4 belong to calls from the user, and 6 to 9 to calls from the network, at both ends (clause 2).</summary>
    public static CallState StateOf(Call call, bool isNetwork)
    {
        bool isFromUser = call.IsOriginator != isNetwork;
        return call.Phase switch
        {
            Phase.Offered => isFromUser ? CallState.CallInitiated : CallState.CallPresent,
            Phase.Overlap => isFromUser ? CallState.OverlapSending : CallState.OverlapReceiving,
            Phase.Proceeding => isFromUser ? CallState.OutgoingCallProceeding : CallState.IncomingCallProceeding,
            Phase.Alerting => isFromUser ? CallState.CallDelivered : CallState.CallReceived,
            Phase.Connecting => CallState.ConnectRequest,
            Phase.Active => call.Kind == CallKind.Register ? CallState.CallIndependentService : CallState.Active,
            Phase.Suspending => CallState.SuspendRequest,
            Phase.Resuming => CallState.ResumeRequest,
            Phase.DisconnectSent => isNetwork ? CallState.DisconnectIndication : CallState.DisconnectRequest,
            Phase.DisconnectReceived => isNetwork ? CallState.DisconnectRequest : CallState.DisconnectIndication,
            Phase.Releasing => CallState.ReleaseRequest,
            _ => CallState.Null,
        };
    }

    /// <summary>How far a call has come, with every form of "answered" counted as active and every form of clearing as releasing.</summary>
    public static Phase StageOf(CallState state) => state switch
    {
        CallState.CallInitiated or CallState.CallPresent => Phase.Offered,
        CallState.OverlapSending or CallState.OverlapReceiving => Phase.Overlap,
        CallState.OutgoingCallProceeding or CallState.IncomingCallProceeding => Phase.Proceeding,
        CallState.CallDelivered or CallState.CallReceived => Phase.Alerting,
        CallState.ConnectRequest or CallState.Active or CallState.SuspendRequest or CallState.ResumeRequest
            or CallState.CallIndependentService => Phase.Active,
        _ => Phase.Releasing,
    };

    /// <summary>The messages that may be the first positive response to SETUP.</summary>
    public static bool IsResponse(MessageType type) => type is SetupAcknowledge or CallProceeding or Alerting or Connect;

    /// <summary>Whether a message may be acted on; if not, 5.8.4 applies.</summary>
    public static bool Expects(Call call, MessageType type, Entity entity) => (type, call.Phase) switch
    {
        (Release or ReleaseComplete or Status or StatusEnquiry or MessageType.Facility, _) => true,
        _ when call.Kind == CallKind.Register => false,

        (SetupAcknowledge, Phase.Offered) => call.IsOriginator && call.Kind != CallKind.PacketAccess,
        (CallProceeding, Phase.Offered or Phase.Overlap) => call.IsOriginator,
        (Alerting, >= Phase.Offered and <= Phase.Proceeding) => call.IsOriginator,
        (Connect, >= Phase.Offered and <= Phase.Alerting) => call.IsOriginator,
        (Progress, >= Phase.Overlap and <= Phase.Alerting) => call.IsOriginator,
        (Progress, Phase.Active) => entity.Profile.AcceptsProgressWhenActive,
        (ConnectAcknowledge, Phase.Connecting) => true,

        // 5.1.8, D.1.4: the caller's acknowledgement is optional, and reaches a side that is already active.
        (ConnectAcknowledge, Phase.Active) => entity.ActsAsNetwork || (!call.IsOriginator && !entity.Profile.AwaitsConnectAcknowledge),
        (Disconnect, not (Phase.DisconnectReceived or Phase.Releasing)) => true,
        (Information, not (Phase.Offered or Phase.Resuming)) => true,

        // 5.9 has NOTIFY in the active state; annex L and the supplementary services have it earlier, and it may cross a DISCONNECT.
        (Notify, (>= Phase.Overlap and <= Phase.Suspending) or Phase.DisconnectSent) => true,
        (UserInformation or CongestionControl, (>= Phase.Alerting and <= Phase.Suspending) or Phase.DisconnectSent) => true,

        (Suspend, Phase.Active) => entity.ActsAsNetwork,
        (SuspendAcknowledge or SuspendReject, Phase.Suspending) => true,
        (ResumeAcknowledge or ResumeReject, Phase.Resuming) => true,
        (Hold or Retrieve or HoldAcknowledge or HoldReject or RetrieveAcknowledge or RetrieveReject, _) =>
            call.Phase is >= Phase.Proceeding and <= Phase.Active,
        _ => false,
    };
}
