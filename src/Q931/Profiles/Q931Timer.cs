namespace IsdnStack.Q931;

/// <summary>The timers of clause 9, and the two that Q.932 adds for hold.</summary>
public enum Q931Timer : byte
{
    /// <summary>Alerting without an answer.</summary>
    T301,

    /// <summary>Waiting for more digits.</summary>
    T302,

    /// <summary>SETUP without a response.</summary>
    T303,

    /// <summary>Overlap digits sent without a response.</summary>
    T304,

    /// <summary>DISCONNECT without a response.</summary>
    T305,

    /// <summary>An announcement after DISCONNECT. The listening side gives up after twice this time.</summary>
    T306,

    /// <summary>A suspended call that is not resumed.</summary>
    T307,

    /// <summary>RELEASE without a response.</summary>
    T308,

    /// <summary>An active call without its data link.</summary>
    T309,

    /// <summary>CALL PROCEEDING without alerting or an answer.</summary>
    T310,

    /// <summary>Keeps the call reference of a broadcast SETUP.</summary>
    T312,

    /// <summary>CONNECT without an acknowledgement.</summary>
    T313,

    /// <summary>Waiting for the next segment.</summary>
    T314,

    /// <summary>RESTART without an acknowledgement.</summary>
    T316,

    /// <summary>Clearing up after a received RESTART.</summary>
    T317,

    /// <summary>RESUME without a response.</summary>
    T318,

    /// <summary>SUSPEND without a response.</summary>
    T319,

    /// <summary>A packet access connection without virtual calls.</summary>
    T320,

    /// <summary>A switchover to the backup D channel without a response.</summary>
    T321,

    /// <summary>STATUS ENQUIRY without a response.</summary>
    T322,

    /// <summary>HOLD without a response.</summary>
    THold,

    /// <summary>RETRIEVE without a response.</summary>
    TRetrieve,
}
