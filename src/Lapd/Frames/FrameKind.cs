namespace IsdnStack.Lapd;

/// <summary>The commands and responses of Q.921 3.6. Each value is the first control octet, with P/F and N(S) at zero.</summary>
public enum FrameKind
{
    /// <summary>I: numbered information.</summary>
    Information = 0x00,

    /// <summary>RR: receive ready.</summary>
    ReceiveReady = 0x01,

    /// <summary>UI: unnumbered information.</summary>
    UnnumberedInformation = 0x03,

    /// <summary>RNR: receive not ready.</summary>
    ReceiveNotReady = 0x05,

    /// <summary>REJ: reject.</summary>
    Reject = 0x09,

    /// <summary>DM: disconnected mode.</summary>
    DisconnectedMode = 0x0F,

    /// <summary>DISC: disconnect.</summary>
    Disconnect = 0x43,

    /// <summary>UA: unnumbered acknowledgement.</summary>
    UnnumberedAcknowledgement = 0x63,

    /// <summary>SABME: set asynchronous balanced mode extended.</summary>
    Sabme = 0x6F,

    /// <summary>FRMR: frame reject.</summary>
    FrameReject = 0x87,

    /// <summary>XID: exchange identification.</summary>
    ExchangeIdentification = 0xAF,

    /// <summary>A control field that Q.921 does not define.</summary>
    Undefined = 0xFF,
}

/// <summary>Helpers for <see cref="FrameKind"/>.</summary>
public static class FrameKindExtensions
{
    /// <summary>The name that traces use: I, RR, SABME.</summary>
    public static string Abbreviation(this FrameKind kind) => kind switch
    {
        FrameKind.Information => "I",
        FrameKind.ReceiveReady => "RR",
        FrameKind.ReceiveNotReady => "RNR",
        FrameKind.Reject => "REJ",
        FrameKind.UnnumberedInformation => "UI",
        FrameKind.DisconnectedMode => "DM",
        FrameKind.Disconnect => "DISC",
        FrameKind.UnnumberedAcknowledgement => "UA",
        FrameKind.Sabme => "SABME",
        FrameKind.FrameReject => "FRMR",
        FrameKind.ExchangeIdentification => "XID",
        _ => "undefined",
    };

    internal static bool IsSupervisory(this FrameKind kind) => ((int)kind & 3) == 1;

    /// <summary>Whether the kind exists as a command, or as a response.</summary>
    internal static bool MayBe(this FrameKind kind, bool command) => kind switch
    {
        FrameKind.Information or FrameKind.UnnumberedInformation or FrameKind.Sabme or FrameKind.Disconnect => command,
        FrameKind.UnnumberedAcknowledgement or FrameKind.DisconnectedMode or FrameKind.FrameReject => !command,
        _ => true,
    };
}
