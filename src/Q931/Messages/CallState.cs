namespace IsdnStack.Q931;

/// <summary>The state of a call or of the global call reference, with the numbers of Table 4-8.</summary>
public enum CallState : byte
{
    /// <summary>Null.</summary>
    Null = 0,

    /// <summary>Call initiated.</summary>
    CallInitiated = 1,

    /// <summary>Overlap sending.</summary>
    OverlapSending = 2,

    /// <summary>Outgoing call proceeding.</summary>
    OutgoingCallProceeding = 3,

    /// <summary>Call delivered.</summary>
    CallDelivered = 4,

    /// <summary>Call present.</summary>
    CallPresent = 6,

    /// <summary>Call received.</summary>
    CallReceived = 7,

    /// <summary>Connect request.</summary>
    ConnectRequest = 8,

    /// <summary>Incoming call proceeding.</summary>
    IncomingCallProceeding = 9,

    /// <summary>Active.</summary>
    Active = 10,

    /// <summary>Disconnect request.</summary>
    DisconnectRequest = 11,

    /// <summary>Disconnect indication.</summary>
    DisconnectIndication = 12,

    /// <summary>Suspend request.</summary>
    SuspendRequest = 15,

    /// <summary>Resume request.</summary>
    ResumeRequest = 17,

    /// <summary>Release request.</summary>
    ReleaseRequest = 19,

    /// <summary>Call abort.</summary>
    CallAbort = 22,

    /// <summary>Overlap receiving.</summary>
    OverlapReceiving = 25,

    /// <summary>Call independent service.</summary>
    CallIndependentService = 31,

    /// <summary>Restart request.</summary>
    RestartRequest = 61,

    /// <summary>Restart.</summary>
    Restart = 62,
}
