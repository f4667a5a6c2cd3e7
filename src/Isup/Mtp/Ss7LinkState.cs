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
public readonly record struct Ss7Counters
{
    /// <summary>Messages sent for the first time.</summary>
    public long MessagesSent { get; internal init; }

    /// <summary>Messages accepted in sequence.</summary>
    public long MessagesReceived { get; internal init; }

    /// <summary>Messages sent again.</summary>
    public long Retransmissions { get; internal init; }

    /// <summary>Messages lost because the link was down or its queue full, or received with a foreign label.</summary>
    public long MessagesDiscarded { get; internal init; }

    /// <summary>Signal units that arrived damaged.</summary>
    public long UnitsInError { get; internal init; }

    /// <summary>The times that the link left service.</summary>
    public long LinkFailures { get; internal init; }
}
