namespace IsdnStack.Isup;

/// <summary>How far a signalling link has come.</summary>
public enum Ss7LinkState
{
    /// <summary>The line is down, or the link has failed and waits to start again.</summary>
    OutOfService,

    /// <summary>MTP2 looks for the far end.</summary>
    Aligning,

    /// <summary>MTP2 measures the line's errors.</summary>
    Proving,

    /// <summary>MTP3 checks that the link leads to the right exchange.</summary>
    Testing,

    /// <summary>MTP3 waits for the far end to allow traffic.</summary>
    Restarting,

    /// <summary>Calls can be made.</summary>
    InService,

    /// <summary>The far end has said that it cannot take messages.</summary>
    RemoteProcessorOutage,
}

/// <summary>What a signalling link has carried and suffered.</summary>
/// <param name="MessagesSent">Messages sent for the first time.</param>
/// <param name="MessagesReceived">Messages accepted in sequence.</param>
/// <param name="Retransmissions">Messages sent again.</param>
/// <param name="MessagesDiscarded">Messages lost because the link was down or its queue full, or received with a foreign label.</param>
/// <param name="UnitsInError">Signal units that arrived damaged.</param>
/// <param name="LinkFailures">The times that the link left service.</param>
public readonly record struct Ss7Counters(
    long MessagesSent, long MessagesReceived, long Retransmissions, long MessagesDiscarded, long UnitsInError, long LinkFailures);
