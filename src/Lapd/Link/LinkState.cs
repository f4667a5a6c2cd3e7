namespace IsdnStack.Lapd;

/// <summary>The states of a data link entity, with their numbers in Q.921 annex B.</summary>
public enum LinkState
{
    /// <summary>A terminal has no TEI, or the network has removed this one.</summary>
    TeiUnassigned = 1,

    /// <summary>Waiting for a TEI, to send unacknowledged information.</summary>
    AssignAwaitingTei = 2,

    /// <summary>Waiting for a TEI, to establish the link.</summary>
    EstablishAwaitingTei = 3,

    /// <summary>Released: only unacknowledged information passes.</summary>
    TeiAssigned = 4,

    /// <summary>SABME sent.</summary>
    AwaitingEstablishment = 5,

    /// <summary>DISC sent.</summary>
    AwaitingRelease = 6,

    /// <summary>Up.</summary>
    MultipleFrameEstablished = 7,

    /// <summary>Up, and waiting for the answer to a poll.</summary>
    TimerRecovery = 8,
}
