namespace IsdnStack.Lapd;

/// <summary>The MDL-ERROR indications of Q.921 appendix II. Each value is its letter.</summary>
public enum MdlError
{
    /// <summary>No error.</summary>
    None = 0,

    /// <summary>A: a supervisory response with F=1 that no poll asked for.</summary>
    UnsolicitedSupervisory = 'A',

    /// <summary>B: a DM with F=1 on an established link.</summary>
    UnsolicitedDm = 'B',

    /// <summary>C: an unsolicited UA with F=1.</summary>
    UnsolicitedUa = 'C',

    /// <summary>D: a UA with F=0.</summary>
    UaWithoutFinal = 'D',

    /// <summary>E: a DM with F=0 on an established link.</summary>
    PeerDisconnected = 'E',

    /// <summary>F: a SABME on an established link.</summary>
    PeerReestablished = 'F',

    /// <summary>G: SABME was repeated N200 times without an answer.</summary>
    SabmeUnanswered = 'G',

    /// <summary>H: DISC was repeated N200 times without an answer.</summary>
    DiscUnanswered = 'H',

    /// <summary>I: a poll was repeated N200 times without an answer.</summary>
    PollUnanswered = 'I',

    /// <summary>J: an N(R) outside the window.</summary>
    InvalidReceiveSequence = 'J',

    /// <summary>K: an FRMR response.</summary>
    FrameRejected = 'K',

    /// <summary>L: an undefined command or response.</summary>
    UndefinedControlField = 'L',

    /// <summary>M: an information field in an unnumbered frame that takes none.</summary>
    InformationNotPermitted = 'M',

    /// <summary>N: a supervisory or FRMR frame of the wrong length.</summary>
    WrongFrameLength = 'N',

    /// <summary>O: an information field longer than N201.</summary>
    InformationTooLong = 'O',
}

/// <summary>Helpers for <see cref="MdlError"/>.</summary>
public static class MdlErrorExtensions
{
    /// <summary>The error in words, for a log.</summary>
    public static string Describe(this MdlError error) => error switch
    {
        MdlError.UnsolicitedSupervisory => "a supervisory response with F=1 came without a poll",
        MdlError.UnsolicitedDm => "DM with F=1 came on an established link",
        MdlError.UnsolicitedUa => "UA came without a SABME or DISC",
        MdlError.UaWithoutFinal => "UA came with F=0",
        MdlError.PeerDisconnected => "the peer says with DM that its link is down",
        MdlError.PeerReestablished => "the peer reset the link with SABME",
        MdlError.SabmeUnanswered => "SABME got no answer",
        MdlError.DiscUnanswered => "DISC got no answer",
        MdlError.PollUnanswered => "the peer stopped answering polls",
        MdlError.InvalidReceiveSequence => "N(R) is outside the window",
        MdlError.FrameRejected => "the peer rejected a frame with FRMR",
        MdlError.UndefinedControlField => "the command or response is undefined",
        MdlError.InformationNotPermitted => "the frame may not have an information field",
        MdlError.WrongFrameLength => "the frame has the wrong length",
        MdlError.InformationTooLong => "the information field is longer than N201",
        _ => "no error",
    };
}
