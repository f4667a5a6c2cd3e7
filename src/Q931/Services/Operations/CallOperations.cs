namespace IsdnStack.Q931.Services;

/// <summary>ETSI mCIDRequest: the called user asks the network to record who is calling.</summary>
public sealed record IdentifyMaliciousCall : Operation<EmptyResult>;

/// <summary>
/// ETSI cUGcall: in SETUP, places or marks a call within a closed user group. A refusal comes as an error with the clearing.
/// </summary>
/// <param name="Index">The group, 0 to 32767; by default the preferential one.</param>
/// <param name="OutgoingAccess">Whether the call may leave the group.</param>
public sealed record ClosedUserGroupCall(int? Index = null, bool OutgoingAccess = false) : Operation;

/// <summary>ETSI userUserService: asks for user-to-user signalling.</summary>
/// <param name="Service">1: in set-up and clearing messages; 2: while alerting; 3: during the call.</param>
/// <param name="IsPreferred">Whether the call may go on without it.</param>
public sealed record UserToUserRequest(int Service, bool IsPreferred = true) : Operation<EmptyResult>;

/// <summary>ETSI CCBS-T-Available: in ALERTING or with a busy cause, says that call completion can be requested.</summary>
public sealed record CompletionAvailable : Operation;

/// <summary>
/// ETSI CCBS-T-Request and CCNR-T-Request: opens a connection on which the far end reports when a party is free. The result says whether
/// the request is kept if the party is busy again.
/// </summary>
/// <param name="Destination">The party to watch.</param>
/// <param name="Elements">The failed call's Bearer capability and any compatibility elements, as they stand in a message.</param>
/// <param name="OnNoReply">Whether the party did not answer (CCNR); otherwise it was busy (CCBS).</param>
public sealed record CompletionRequest(PartyAddress Destination, OctetString Elements, bool OnNoReply = false) : Operation<bool>
{
    /// <summary>Whether the requester can keep the request if the party is busy again.</summary>
    public bool SupportsRetention { get; init; }

    /// <summary>Whether the caller's number may be shown.</summary>
    public bool? IsPresentationAllowed { get; init; }

    /// <summary>The caller.</summary>
    public PartyAddress? Origin { get; init; }
}

/// <summary>ETSI CCBS-T-RemoteUserFree: the watched party is free.</summary>
public sealed record CompletionUserFree : Operation;

/// <summary>ETSI CCBS-T-Suspend: the caller is busy for now.</summary>
public sealed record CompletionSuspend : Operation;

/// <summary>ETSI CCBS-T-Resume: the caller is free again.</summary>
public sealed record CompletionResume : Operation;

/// <summary>ETSI CCBS-T-Call: in SETUP, marks the call that completes the request.</summary>
public sealed record CompletionCall : Operation;
