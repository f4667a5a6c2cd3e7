namespace IsdnStack.Isup.Broadband;

/// <summary>The message type codes of Q.2763 table 1 and Q.2769.1 5.1.</summary>
public enum BisupMessageType : byte
{
    /// <summary>Initial address (IAM).</summary>
    InitialAddress = 0x01,

    /// <summary>Subsequent address (SAM).</summary>
    SubsequentAddress = 0x02,

    /// <summary>Consistency check request (CSR).</summary>
    ConsistencyCheckRequest = 0x05,

    /// <summary>Address complete (ACM).</summary>
    AddressComplete = 0x06,

    /// <summary>Forward transfer (FOT).</summary>
    ForwardTransfer = 0x08,

    /// <summary>Answer (ANM).</summary>
    Answer = 0x09,

    /// <summary>Initial address acknowledgement (IAA).</summary>
    InitialAddressAcknowledgement = 0x0A,

    /// <summary>Initial address reject (IAR).</summary>
    InitialAddressReject = 0x0B,

    /// <summary>Release (REL).</summary>
    Release = 0x0C,

    /// <summary>Suspend (SUS).</summary>
    Suspend = 0x0D,

    /// <summary>Resume (RES).</summary>
    Resume = 0x0E,

    /// <summary>Reset acknowledgement (RAM).</summary>
    ResetAcknowledgement = 0x0F,

    /// <summary>Release complete (RLC).</summary>
    ReleaseComplete = 0x10,

    /// <summary>Consistency check request acknowledgement (CSRA).</summary>
    ConsistencyCheckRequestAcknowledgement = 0x11,

    /// <summary>Reset (RSM).</summary>
    Reset = 0x12,

    /// <summary>Blocking (BLO).</summary>
    Blocking = 0x13,

    /// <summary>Unblocking (UBL).</summary>
    Unblocking = 0x14,

    /// <summary>Blocking acknowledgement (BLA).</summary>
    BlockingAcknowledgement = 0x15,

    /// <summary>Unblocking acknowledgement (UBA).</summary>
    UnblockingAcknowledgement = 0x16,

    /// <summary>Consistency check end (CCE).</summary>
    ConsistencyCheckEnd = 0x17,

    /// <summary>Consistency check end acknowledgement (CCEA).</summary>
    ConsistencyCheckEndAcknowledgement = 0x18,

    /// <summary>Call progress (CPG).</summary>
    CallProgress = 0x2C,

    /// <summary>User-to-user information (USR).</summary>
    UserToUserInformation = 0x2D,

    /// <summary>Confusion (CFN).</summary>
    Confusion = 0x2F,

    /// <summary>Network resource management (NRM).</summary>
    NetworkResourceManagement = 0x32,

    /// <summary>Facility (FAC).</summary>
    Facility = 0x33,

    /// <summary>User part test (UPT).</summary>
    UserPartTest = 0x34,

    /// <summary>User part available (UPA).</summary>
    UserPartAvailable = 0x35,

    /// <summary>Identification request (IDR).</summary>
    IdentificationRequest = 0x36,

    /// <summary>Identification response (IRS).</summary>
    IdentificationResponse = 0x37,

    /// <summary>Segmentation (SGM).</summary>
    Segmentation = 0x38,

    /// <summary>Call transfer (CTM).</summary>
    CallTransfer = 0x39,

    /// <summary>Modify acknowledgement (MOA).</summary>
    ModifyAcknowledgement = 0x3A,

    /// <summary>Modify reject (MOR).</summary>
    ModifyReject = 0x3B,

    /// <summary>Modify request (MOD).</summary>
    ModifyRequest = 0x3C,

    /// <summary>Connection available (COA).</summary>
    ConnectionAvailable = 0x3D,

    /// <summary>Loop prevention (LOP).</summary>
    LoopPrevention = 0x40,

    /// <summary>Application transport (APM).</summary>
    ApplicationTransport = 0x41,

    /// <summary>Pre-release information (PRI).</summary>
    PreReleaseInformation = 0x42,

    /// <summary>Subsequent directory number (SDM).</summary>
    SubsequentDirectoryNumber = 0x43,
}
