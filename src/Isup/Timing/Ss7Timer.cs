namespace IsdnStack.Isup;

/// <summary>The timers of ISUP (IFT-009 table 32 and its appendix), MTP2 and MTP3.</summary>
public enum Ss7Timer
{
    /// <summary>Repeats REL.</summary>
    T1,

    /// <summary>Limits a suspension by a subscriber.</summary>
    T2,

    /// <summary>Gives up on REL and resets the circuit.</summary>
    T5,

    /// <summary>Limits a suspension by the network.</summary>
    T6,

    /// <summary>Waits for ACM or CON.</summary>
    T7,

    /// <summary>Waits for COT.</summary>
    T8,

    /// <summary>Waits for the answer.</summary>
    T9,

    /// <summary>Takes a pause in dialling for the end of the number.</summary>
    T10,

    /// <summary>Sends ACM for an application that has sent none.</summary>
    T11,

    /// <summary>Repeats BLO.</summary>
    T12,

    /// <summary>Alerts maintenance about BLO, and slows its repetition.</summary>
    T13,

    /// <summary>Repeats UBL.</summary>
    T14,

    /// <summary>Alerts maintenance about UBL, and slows its repetition.</summary>
    T15,

    /// <summary>Repeats RSC.</summary>
    T16,

    /// <summary>Alerts maintenance about RSC, and slows its repetition.</summary>
    T17,

    /// <summary>Repeats CGB.</summary>
    T18,

    /// <summary>Alerts maintenance about CGB, and slows its repetition.</summary>
    T19,

    /// <summary>Repeats CGU.</summary>
    T20,

    /// <summary>Alerts maintenance about CGU, and slows its repetition.</summary>
    T21,

    /// <summary>Repeats GRS.</summary>
    T22,

    /// <summary>Alerts maintenance about GRS, and slows its repetition.</summary>
    T23,

    /// <summary>Waits for the continuity tone to come back.</summary>
    T24,

    /// <summary>Waits before the first continuity recheck.</summary>
    T25,

    /// <summary>Waits before later continuity rechecks.</summary>
    T26,

    /// <summary>Waits for CCR after a failed continuity check.</summary>
    T27,

    /// <summary>Waits for CQR.</summary>
    T28,

    /// <summary>Ignores further signs of congestion.</summary>
    T29,

    /// <summary>Restores a step of traffic after congestion.</summary>
    T30,

    /// <summary>Waits for INF.</summary>
    T33,

    /// <summary>Waits for enough digits.</summary>
    T35,

    /// <summary>Waits for COT or REL after CCR.</summary>
    T36,

    /// <summary>Waits for the busy subscriber to hang up after an operator's offer.</summary>
    T50,

    /// <summary>Waits for the last segment of application information.</summary>
    Reassembly,

    /// <summary>MTP2 T1: waits for the far end to finish proving.</summary>
    AlignmentReady,

    /// <summary>MTP2 T2: waits for the far end to start aligning.</summary>
    NotAligned,

    /// <summary>MTP2 T3: waits for the far end to start proving.</summary>
    Aligned,

    /// <summary>MTP2 T4, normal.</summary>
    NormalProving,

    /// <summary>MTP2 T4, in an emergency.</summary>
    EmergencyProving,

    /// <summary>MTP2 T6: limits the time that the far end may be busy.</summary>
    RemoteCongestion,

    /// <summary>MTP2 T7: waits for a message to be acknowledged.</summary>
    Acknowledgement,

    /// <summary>The longest pause between signal units.</summary>
    FillIn,

    /// <summary>MTP3 T17: waits before a failed link is aligned again.</summary>
    LinkRestart,

    /// <summary>Waits for SLTA.</summary>
    LinkTest,

    /// <summary>The time between link tests.</summary>
    LinkTestInterval,

    /// <summary>MTP3 T21: waits for the far end's TRA.</summary>
    TrafficRestart,
}
