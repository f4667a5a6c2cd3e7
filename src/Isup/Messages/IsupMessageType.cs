namespace IsdnStack.Isup;

/// <summary>The message type codes: IFT-009 table 11, Q.763 Addendum 1, SDM, and the rest of ITU ISUP.</summary>
public enum IsupMessageType : byte
{
    /// <summary>IAM.</summary>
    InitialAddress = 0x01,

    /// <summary>SAM.</summary>
    SubsequentAddress = 0x02,

    /// <summary>INR.</summary>
    InformationRequest = 0x03,

    /// <summary>INF.</summary>
    Information = 0x04,

    /// <summary>COT.</summary>
    Continuity = 0x05,

    /// <summary>ACM.</summary>
    AddressComplete = 0x06,

    /// <summary>CON.</summary>
    Connect = 0x07,

    /// <summary>FOT.</summary>
    ForwardTransfer = 0x08,

    /// <summary>ANM.</summary>
    Answer = 0x09,

    /// <summary>REL.</summary>
    Release = 0x0C,

    /// <summary>SUS.</summary>
    Suspend = 0x0D,

    /// <summary>RES.</summary>
    Resume = 0x0E,

    /// <summary>RLC.</summary>
    ReleaseComplete = 0x10,

    /// <summary>CCR.</summary>
    ContinuityCheckRequest = 0x11,

    /// <summary>RSC.</summary>
    ResetCircuit = 0x12,

    /// <summary>BLO.</summary>
    Blocking = 0x13,

    /// <summary>UBL.</summary>
    Unblocking = 0x14,

    /// <summary>BLA.</summary>
    BlockingAcknowledgement = 0x15,

    /// <summary>UBA.</summary>
    UnblockingAcknowledgement = 0x16,

    /// <summary>GRS.</summary>
    GroupReset = 0x17,

    /// <summary>CGB.</summary>
    GroupBlocking = 0x18,

    /// <summary>CGU.</summary>
    GroupUnblocking = 0x19,

    /// <summary>CGBA.</summary>
    GroupBlockingAcknowledgement = 0x1A,

    /// <summary>CGUA.</summary>
    GroupUnblockingAcknowledgement = 0x1B,

    /// <summary>FAR.</summary>
    FacilityRequest = 0x1F,

    /// <summary>FAA.</summary>
    FacilityAccepted = 0x20,

    /// <summary>FRJ.</summary>
    FacilityReject = 0x21,

    /// <summary>LPA.</summary>
    LoopBackAcknowledgement = 0x24,

    /// <summary>GRA.</summary>
    GroupResetAcknowledgement = 0x29,

    /// <summary>CQM.</summary>
    GroupQuery = 0x2A,

    /// <summary>CQR.</summary>
    GroupQueryResponse = 0x2B,

    /// <summary>CPG.</summary>
    CallProgress = 0x2C,

    /// <summary>USR.</summary>
    UserToUserInformation = 0x2D,

    /// <summary>UCIC.</summary>
    UnequippedCic = 0x2E,

    /// <summary>CFN.</summary>
    Confusion = 0x2F,

    /// <summary>OLM.</summary>
    Overload = 0x30,

    /// <summary>NRM.</summary>
    NetworkResourceManagement = 0x32,

    /// <summary>FAC.</summary>
    Facility = 0x33,

    /// <summary>UPT.</summary>
    UserPartTest = 0x34,

    /// <summary>UPA.</summary>
    UserPartAvailable = 0x35,

    /// <summary>IDR.</summary>
    IdentificationRequest = 0x36,

    /// <summary>IRS.</summary>
    IdentificationResponse = 0x37,

    /// <summary>SGM.</summary>
    Segmentation = 0x38,

    /// <summary>LOP.</summary>
    LoopPrevention = 0x40,

    /// <summary>APM.</summary>
    ApplicationTransport = 0x41,

    /// <summary>PRI.</summary>
    PreReleaseInformation = 0x42,

    /// <summary>SDM.</summary>
    SubsequentDirectoryNumber = 0x43,

    /// <summary>OFR: the operator breaks in on a busy subscriber. Mexico only.</summary>
    Offer = 0xFC,

    /// <summary>CAN: the operator withdraws. Mexico only.</summary>
    CancelOffer = 0xFD,

    /// <summary>RLL: the operator has the subscriber rung. Mexico only.</summary>
    ReRing = 0xFE,

    /// <summary>FAN: the busy subscriber has hung up. Mexico only.</summary>
    FalseAnswer = 0xFF,
}
