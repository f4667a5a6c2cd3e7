namespace IsdnStack.Q931;

/// <summary>Names a call to <see cref="CallControl"/>. It is never reused, so a late request cannot reach another call.</summary>
/// <param name="Value">Opaque; 0 is no call.</param>
public readonly record struct CallId(long Value)
{
    /// <summary>Whether it names no call.</summary>
    public bool IsNone => Value == 0;
}

/// <summary>What a call reference is used for.</summary>
public enum CallKind : byte
{
    /// <summary>A circuit-switched call, which includes packet access case A.</summary>
    Circuit,

    /// <summary>A packet-mode access connection, case B (clause 6).</summary>
    PacketAccess,

    /// <summary>A connection without a B channel: the user signalling bearer service (clause 7), or QSIG's call-independent one.</summary>
    Signalling,

    /// <summary>A transaction opened by REGISTER (Q.932).</summary>
    Register,
}

/// <summary>The auxiliary state of Q.932's hold function.</summary>
public enum HoldState : byte
{
    /// <summary>Not held.</summary>
    Idle,

    /// <summary>HOLD was sent.</summary>
    HoldRequested,

    /// <summary>Held, without a channel.</summary>
    Held,

    /// <summary>RETRIEVE was sent.</summary>
    RetrieveRequested,
}

/// <summary>A call as it stands.</summary>
public readonly record struct CallInfo
{
    /// <summary>The call.</summary>
    public CallId Id { get; internal init; }

    /// <summary>Its state as this end would report it in STATUS.</summary>
    public CallState State { get; internal init; }

    /// <summary>What it is used for.</summary>
    public CallKind Kind { get; internal init; }

    /// <summary>Whether this end chose the call reference.</summary>
    public bool IsOutgoing { get; internal init; }

    /// <summary>The call reference value, without its flag.</summary>
    public int Reference { get; internal init; }

    /// <summary>The channels that it holds. They may still change until the first response to an outgoing SETUP, and on fallback.</summary>
    public ChannelSet Channels { get; internal init; }

    /// <summary>Whether it is held.</summary>
    public HoldState Hold { get; internal init; }

    /// <summary>False while the far end asks for no USER INFORMATION (7.4).</summary>
    public bool IsPeerReady { get; internal init; }

    /// <summary>Which of the SETUP's Bearer capability elements applies, from 0. It is settled by the answer (5.11).</summary>
    public int BearerIndex { get; internal init; }

    /// <summary>The timer that supervises the state, if one runs.</summary>
    public Q931Timer? Timer { get; internal init; }
}

/// <summary>The outcome of a request. Nothing is sent unless it is <see cref="Accepted"/>.</summary>
public enum RequestResult
{
    /// <summary>The request was carried out.</summary>
    Accepted,

    /// <summary>The call has ended.</summary>
    UnknownCall,

    /// <summary>The call's state or direction does not allow it.</summary>
    WrongState,

    /// <summary>The side, access type or switch type has no such procedure.</summary>
    NotSupported,

    /// <summary>The data link is not established.</summary>
    LinkDown,

    /// <summary>No channel is free.</summary>
    NoChannelAvailable,

    /// <summary>The named channel is busy or out of service.</summary>
    ChannelUnavailable,

    /// <summary>The named channel or interface is not configured.</summary>
    NoSuchChannel,

    /// <summary>Too many calls or requests are pending, or the far end is not acknowledging.</summary>
    Congested,

    /// <summary>The far end is not ready for USER INFORMATION, or the burst allowance is used up (7.4).</summary>
    FlowControlled,

    /// <summary>The message would not fit in a frame, or in eight segments if segments are allowed.</summary>
    MessageTooLong,

    /// <summary>A mandatory element is missing or malformed, or the channels or bearer do not fit the call.</summary>
    InvalidElements,
}

/// <summary>What an outgoing call asks for, beside its elements.</summary>
public readonly record struct SetupOptions
{
    /// <summary>The channels to ask for; by default they are hunted.</summary>
    public ChannelSet Channels { get; init; }

    /// <summary>How firmly; by default exclusive for named channels, and as the profile says for hunted ones.</summary>
    public ChannelPreference? Preference { get; init; }

    /// <summary>Annex N: a channel of its own for the narrower of the offered bearers, on the same interface.</summary>
    public ChannelSet FallbackChannels { get; init; }

    /// <summary>More digits will follow, so Sending complete is left out.</summary>
    public bool IsOverlap { get; init; }

    /// <summary>
    /// With a packet-mode X.25 bearer, the call may be delivered on the D channel (table 6-3), and with
    /// <see cref="ChannelPreference.NoChannel"/> only there. With any other bearer it makes a signalling connection (clause 7).
    /// </summary>
    public bool UsesDChannel { get; init; }

    /// <summary>The application's own object, returned in each event.</summary>
    public object? Tag { get; init; }
}

/// <summary>What a restart covers (5.5.1).</summary>
public enum RestartScope
{
    /// <summary>The named channels.</summary>
    Channels,

    /// <summary>One interface.</summary>
    Interface,

    /// <summary>Every interface that the D channel serves.</summary>
    AllInterfaces,
}
