namespace IsdnStack.Q931;

/// <summary>The messages of Q.931 (Table 4-2), Q.932 and North American maintenance. Other values pass through.</summary>
public enum MessageType : byte
{
    /// <summary>Escape to a nationally specified type, which the next octets give.</summary>
    NationalEscape = 0x00,

    /// <summary>ALERTING.</summary>
    Alerting = 0x01,

    /// <summary>CALL PROCEEDING.</summary>
    CallProceeding = 0x02,

    /// <summary>PROGRESS.</summary>
    Progress = 0x03,

    /// <summary>SETUP.</summary>
    Setup = 0x05,

    /// <summary>CONNECT.</summary>
    Connect = 0x07,

    /// <summary>SETUP ACKNOWLEDGE.</summary>
    SetupAcknowledge = 0x0D,

    /// <summary>CONNECT ACKNOWLEDGE.</summary>
    ConnectAcknowledge = 0x0F,

    /// <summary>USER INFORMATION.</summary>
    UserInformation = 0x20,

    /// <summary>SUSPEND REJECT.</summary>
    SuspendReject = 0x21,

    /// <summary>RESUME REJECT.</summary>
    ResumeReject = 0x22,

    /// <summary>HOLD.</summary>
    Hold = 0x24,

    /// <summary>SUSPEND.</summary>
    Suspend = 0x25,

    /// <summary>RESUME.</summary>
    Resume = 0x26,

    /// <summary>HOLD ACKNOWLEDGE.</summary>
    HoldAcknowledge = 0x28,

    /// <summary>SUSPEND ACKNOWLEDGE.</summary>
    SuspendAcknowledge = 0x2D,

    /// <summary>RESUME ACKNOWLEDGE.</summary>
    ResumeAcknowledge = 0x2E,

    /// <summary>HOLD REJECT.</summary>
    HoldReject = 0x30,

    /// <summary>RETRIEVE.</summary>
    Retrieve = 0x31,

    /// <summary>RETRIEVE ACKNOWLEDGE.</summary>
    RetrieveAcknowledge = 0x33,

    /// <summary>RETRIEVE REJECT.</summary>
    RetrieveReject = 0x37,

    /// <summary>DISCONNECT.</summary>
    Disconnect = 0x45,

    /// <summary>RESTART.</summary>
    Restart = 0x46,

    /// <summary>RELEASE.</summary>
    Release = 0x4D,

    /// <summary>RESTART ACKNOWLEDGE.</summary>
    RestartAcknowledge = 0x4E,

    /// <summary>RELEASE COMPLETE.</summary>
    ReleaseComplete = 0x5A,

    /// <summary>SEGMENT.</summary>
    Segment = 0x60,

    /// <summary>FACILITY.</summary>
    Facility = 0x62,

    /// <summary>REGISTER.</summary>
    Register = 0x64,

    /// <summary>NOTIFY.</summary>
    Notify = 0x6E,

    /// <summary>STATUS ENQUIRY.</summary>
    StatusEnquiry = 0x75,

    /// <summary>CONGESTION CONTROL.</summary>
    CongestionControl = 0x79,

    /// <summary>INFORMATION.</summary>
    Information = 0x7B,

    /// <summary>STATUS.</summary>
    Status = 0x7D,

    /// <summary>SERVICE ACKNOWLEDGE. The octet on the line depends on the discriminator.</summary>
    ServiceAcknowledge = 0x87,

    /// <summary>SERVICE. The octet on the line depends on the discriminator.</summary>
    Service = 0x8F,

    /// <summary>A type octet with bit 8 set, or a maintenance message other than the two above.</summary>
    Unknown = 0xFF,
}
