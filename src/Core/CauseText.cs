namespace IsdnStack.Core;

/// <summary>Causes in words.</summary>
public static class CauseText
{
    /// <summary>The standard's name, such as "User busy".</summary>
    public static string Name(this CauseValue cause) => Words(cause)?.Name ?? $"Unassigned cause {(int)cause}";

    /// <summary>One plain sentence on what happened. An unassigned value is explained by its class.</summary>
    public static string Explanation(this CauseValue cause) => (Words(cause) ?? Words(cause.ClassDefault()))!.Value.Explanation;

    /// <summary>The "unspecified" cause of the same class, which stands in for a value that the receiver does not know.</summary>
    public static CauseValue ClassDefault(this CauseValue cause) => (CauseValue)Math.Max(((int)cause & 0x7F) | 0x0F, 31);

    /// <summary>The standard's name, such as "Transit network".</summary>
    public static string Name(this CauseLocation location) => Words(location)?.Name ?? $"Reserved location {(int)location}";

    /// <summary>One plain sentence on who sent the cause.</summary>
    public static string Explanation(this CauseLocation location) => $"It came from {Words(location)?.Place ?? "an unknown place"}.";

    private static (string Name, string Place)? Words(CauseLocation location) => location switch
    {
        CauseLocation.User => ("User", "the equipment of a party to the call"),
        CauseLocation.LocalPrivateNetwork => ("Private network serving the local user", "the private exchange at this end"),
        CauseLocation.LocalPublicNetwork => ("Public network serving the local user", "the public exchange at this end"),
        CauseLocation.TransitNetwork => ("Transit network", "a network between the two ends"),
        CauseLocation.RemotePublicNetwork => ("Public network serving the remote user", "the public exchange at the far end"),
        CauseLocation.RemotePrivateNetwork => ("Private network serving the remote user", "the private exchange at the far end"),
        CauseLocation.InternationalNetwork => ("International network", "an international exchange"),
        CauseLocation.BeyondInterworkingPoint => ("Network beyond interworking point", "a network that is not ISDN"),
        _ => null,
    };

    private static (string Name, string Explanation)? Words(CauseValue cause) => cause switch
    {
        CauseValue.UnallocatedNumber => ("Unallocated (unassigned) number", "The number is well formed but belongs to nobody."),
        CauseValue.NoRouteToTransitNetwork => (
            "No route to specified transit network",
            "The carrier that the call asked for is unknown or cannot be reached."),
        CauseValue.NoRouteToDestination => (
            "No route to destination",
            "The network does not serve that number; check its prefix and type."),
        CauseValue.SendSpecialInformationTone => ("Send special information tone", "The called party is out of reach for a long time."),
        CauseValue.MisdialledTrunkPrefix => (
            "Misdialled trunk prefix",
            "The number starts with a trunk prefix that does not belong there."),
        CauseValue.ChannelUnacceptable => ("Channel unacceptable", "The sender cannot use the channel that was last proposed."),
        CauseValue.CallAwarded => (
            "Call awarded and being delivered in an established channel",
            "The call joins a channel that is already up."),
        CauseValue.Preemption => ("Preemption", "A call of higher priority took the circuit."),
        CauseValue.PreemptionCircuitReserved => (
            "Preemption - circuit reserved for reuse",
            "A call of higher priority took the circuit and holds it."),
        CauseValue.CallCompletedElsewhere => ("Call completed elsewhere", "Another device answered the call."),
        CauseValue.PortedNumber => ("QoR: ported number", "The number has moved to another operator."),
        CauseValue.NormalClearing => ("Normal call clearing", "One of the parties hung up."),
        CauseValue.UserBusy => ("User busy", "The called party cannot take another call."),
        CauseValue.NoUserResponding => ("No user responding", "The called equipment neither rang nor answered in time."),
        CauseValue.NoAnswer => ("No answer from user (user alerted)", "It rang and nobody answered."),
        CauseValue.SubscriberAbsent => ("Subscriber absent", "The called mobile is switched off or out of coverage."),
        CauseValue.CallRejected => ("Call rejected", "The called party could have taken the call and chose not to."),
        CauseValue.NumberChanged => ("Number changed", "The number is no longer in use; the diagnostic may give the new one."),
        CauseValue.RedirectionToNewDestination => ("Redirection to new destination", "The call should be set up again to another number."),
        CauseValue.RejectedByDestinationFeature => (
            "Call rejected due to feature at the destination",
            "A service such as anonymous call rejection refused it."),
        CauseValue.ExchangeRoutingError => ("Exchange routing error", "The call passed too many exchanges, probably in a loop."),
        CauseValue.NonSelectedUserClearing => ("Non-selected user clearing", "Another terminal was given the call."),
        CauseValue.DestinationOutOfOrder => ("Destination out of order", "The called party's line or data link is down."),
        CauseValue.InvalidNumberFormat => (
            "Invalid number format (address incomplete)",
            "The number is too short or has the wrong type or plan."),
        CauseValue.FacilityRejected => ("Facility rejected", "The network cannot give the supplementary service that was asked for."),
        CauseValue.ResponseToStatusEnquiry => ("Response to STATUS ENQUIRY", "This STATUS answers a STATUS ENQUIRY; nothing is wrong."),
        CauseValue.NormalUnspecified => ("Normal, unspecified", "The call ended normally and no better reason was given."),
        CauseValue.NoChannelAvailable => ("No circuit/channel available", "Every suitable channel is busy or out of service."),
        CauseValue.NetworkOutOfOrder => ("Network out of order", "The network has a lasting fault; trying again at once will not help."),
        CauseValue.FrameModeConnectionOutOfService => (
            "Permanent frame mode connection out of service",
            "The permanent frame mode connection is down."),
        CauseValue.FrameModeConnectionOperational => (
            "Permanent frame mode connection operational",
            "The permanent frame mode connection is up."),
        CauseValue.TemporaryFailure => ("Temporary failure", "The network has a passing fault; another attempt may succeed."),
        CauseValue.SwitchingEquipmentCongestion => ("Switching equipment congestion", "A switch is overloaded."),
        CauseValue.AccessInformationDiscarded => (
            "Access information discarded",
            "User-user, subaddress or compatibility data was not delivered."),
        CauseValue.RequestedChannelNotAvailable => (
            "Requested circuit/channel not available",
            "The other side cannot give the channel that was demanded."),
        CauseValue.PrecedenceCallBlocked => ("Precedence call blocked", "No call of lower priority could be displaced."),
        CauseValue.ResourceUnavailable => ("Resource unavailable, unspecified", "The network lacks a resource and does not say which."),
        CauseValue.QualityOfServiceNotAvailable => (
            "Quality of service not available",
            "The throughput or delay that was asked for cannot be given."),
        CauseValue.FacilityNotSubscribed => (
            "Requested facility not subscribed",
            "The line's subscription does not include that service."),
        CauseValue.OutgoingCallsBarredWithinCug => (
            "Outgoing calls barred within CUG",
            "The caller may not call within its closed user group."),
        CauseValue.IncomingCallsBarredWithinCug => (
            "Incoming calls barred within CUG",
            "The called party may not be called within its closed user group."),
        CauseValue.BearerCapabilityNotAuthorized => (
            "Bearer capability not authorized",
            "The line's subscription does not include that kind of call."),
        CauseValue.BearerCapabilityNotAvailable => (
            "Bearer capability not presently available",
            "That kind of call cannot be carried just now."),
        CauseValue.InconsistentOutgoingAccess => (
            "Inconsistency in designated outgoing access information and subscriber class",
            "The group request does not fit the subscription."),
        CauseValue.ServiceNotAvailable => (
            "Service or option not available, unspecified",
            "A service is not available and the sender does not say which."),
        CauseValue.BearerCapabilityNotImplemented => (
            "Bearer capability not implemented",
            "The sender does not support that kind of call; check the G.711 law."),
        CauseValue.ChannelTypeNotImplemented => ("Channel type not implemented", "The sender does not support that type of channel."),
        CauseValue.FacilityNotImplemented => (
            "Requested facility not implemented",
            "The sender does not support that supplementary service."),
        CauseValue.OnlyRestrictedDigitalAvailable => (
            "Only restricted digital information bearer capability is available",
            "The path cannot carry a clear 64 kbit/s."),
        CauseValue.ServiceNotImplemented => (
            "Service or option not implemented, unspecified",
            "A service is not supported and the sender does not say which."),
        CauseValue.InvalidCallReference => ("Invalid call reference value", "The message names a call that the sender does not know."),
        CauseValue.ChannelDoesNotExist => (
            "Identified channel does not exist",
            "The channel is not provisioned; compare the channel lists of both ends."),
        CauseValue.SuspendedCallIdentityUnknown => (
            "A suspended call exists, but this call identity does not",
            "No suspended call has that identity."),
        CauseValue.CallIdentityInUse => ("Call identity in use", "Another suspended call already has that identity."),
        CauseValue.NoCallSuspended => ("No call suspended", "There is no call to resume."),
        CauseValue.SuspendedCallCleared => (
            "Call having the requested call identity has been cleared",
            "The call ended while it was suspended."),
        CauseValue.UserNotMemberOfCug => ("User not member of CUG", "The party is outside the closed user group."),
        CauseValue.IncompatibleDestination => (
            "Incompatible destination",
            "The called equipment cannot handle that bearer or compatibility data."),
        CauseValue.NonExistentCug => ("Non-existent CUG", "The closed user group does not exist."),
        CauseValue.InvalidTransitNetworkSelection => ("Invalid transit network selection", "The carrier code is badly formed."),
        CauseValue.InvalidMessage => ("Invalid message, unspecified", "A message was wrong and the sender does not say how."),
        CauseValue.MandatoryElementMissing => (
            "Mandatory information element is missing",
            "A message lacked an element; the diagnostic may name it."),
        CauseValue.MessageTypeNotImplemented => (
            "Message type non-existent or not implemented",
            "The sender does not know that message; check the switch type."),
        CauseValue.MessageNotCompatibleOrNotImplemented => (
            "Message not compatible with call state or message type non-existent or not implemented",
            "A message was unknown or came at the wrong time."),
        CauseValue.ElementNotImplemented => (
            "Information element/parameter non-existent or not implemented",
            "The sender skipped an element that it does not know."),
        CauseValue.InvalidElementContents => (
            "Invalid information element contents",
            "An element was badly coded; the diagnostic may name it."),
        CauseValue.MessageNotCompatibleWithState => (
            "Message not compatible with call state",
            "A message came at the wrong time in the call."),
        CauseValue.RecoveryOnTimerExpiry => (
            "Recovery on timer expiry",
            "An expected message did not come in time; the diagnostic may name the timer."),
        CauseValue.ParameterPassedOn => (
            "Parameter non-existent or not implemented - passed on",
            "An exchange passed on a parameter that it does not know."),
        CauseValue.MessageWithUnrecognizedParameterDiscarded => (
            "Message with unrecognized parameter discarded",
            "An exchange dropped a message over an unknown parameter."),
        CauseValue.ProtocolError => ("Protocol error, unspecified", "The signalling went wrong and the sender does not say how."),
        CauseValue.Interworking => ("Interworking, unspecified", "The call ended in a network that gives no causes."),
        _ => null,
    };
}
