namespace IsdnStack.Lapd;

/// <summary>Why a link does not come up, as far as its frames show.</summary>
public enum LinkDiagnosis
{
    /// <summary>No fault is known.</summary>
    None,

    /// <summary>Nothing came back during a whole attempt to establish.</summary>
    PeerSilent,

    /// <summary>The peer's C/R bits are those of this end's side.</summary>
    SameSide,

    /// <summary>This end receives its own frames.</summary>
    LoopedLine,

    /// <summary>The peer answers SABME with DM.</summary>
    PeerRefuses,

    /// <summary>The peer sends frames but reacts to none of ours.</summary>
    PeerDoesNotHear,
}

/// <summary>Helpers for <see cref="LinkDiagnosis"/>.</summary>
public static class LinkDiagnosisExtensions
{
    /// <summary>The cause and its remedy, for a person.</summary>
    public static string Describe(this LinkDiagnosis diagnosis) => diagnosis switch
    {
        LinkDiagnosis.PeerSilent => "the peer is silent: check that its D channel is in service and on the same timeslot",
        LinkDiagnosis.SameSide => "both ends are set to the same side: make one the user and the other the network",
        LinkDiagnosis.LoopedLine => "the line is looped: our own frames come back; remove the loopback",
        LinkDiagnosis.PeerRefuses => "the peer refuses the link with DM: its D channel is out of service",
        LinkDiagnosis.PeerDoesNotHear => "the peer sends frames but does not hear ours: check the transmit pair",
        _ => "no fault is known",
    };
}
