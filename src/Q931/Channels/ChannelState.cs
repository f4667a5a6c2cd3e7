namespace IsdnStack.Q931;

/// <summary>What a B channel is doing.</summary>
public enum ChannelState
{
    /// <summary>Free for a call.</summary>
    Idle,

    /// <summary>Held by a call, from its SETUP to its release.</summary>
    Busy,

    /// <summary>Waiting for a restart to finish (5.5).</summary>
    Restarting,

    /// <summary>Locked because the far end answered neither RELEASE nor RESTART (5.3.3, 5.5.1).</summary>
    Maintenance,

    /// <summary>Taken out of service by this end.</summary>
    BlockedLocally,

    /// <summary>Taken out of service by the far end's SERVICE message.</summary>
    BlockedRemotely,

    /// <summary>Its span is in alarm.</summary>
    Alarm,

    /// <summary>Not one of the configured channels.</summary>
    Unequipped,
}

/// <summary>The order in which free channels are tried. Opposite orders at the two ends make glare rare.</summary>
public enum HuntOrder
{
    /// <summary>The lowest free channel.</summary>
    Ascending,

    /// <summary>The highest free channel.</summary>
    Descending,

    /// <summary>The next free channel after the last one used, which spreads the calls over all of them.</summary>
    RoundRobin,
}

/// <summary>The status that a SERVICE message gives to channels.</summary>
public enum ServiceStatus : byte
{
    /// <summary>Available for calls.</summary>
    InService = 0,

    /// <summary>Reserved for tests.</summary>
    Maintenance = 1,

    /// <summary>Not available.</summary>
    OutOfService = 2,
}
