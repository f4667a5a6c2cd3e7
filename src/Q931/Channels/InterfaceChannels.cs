namespace IsdnStack.Q931;

/// <summary>The B channels of one interface, as one bit mask for each reason that a channel may be unavailable.</summary>
internal sealed class InterfaceChannels(ChannelSet equipped, uint timeslots)
{
    public int Id { get; } = equipped.Interface;

    /// <summary>What the span could carry, which a fractional span exceeds.</summary>
    public uint Timeslots { get; } = timeslots;

    public uint Equipped { get; } = equipped.Mask;

    public uint Busy { get; set; }

    // 5.5 note 2: restarts in the two directions are independent, and a channel is free only when both are over.
    public uint RestartingLocally { get; set; }

    public uint RestartingRemotely { get; set; }

    public uint Maintenance { get; set; }

    /// <summary>The channels in maintenance that are still to get a RESTART since the link came back.</summary>
    public uint AwaitingRestart { get; set; }

    public uint BlockedLocally { get; set; }

    public uint BlockedRemotely { get; set; }

    public bool IsInAlarm { get; set; }

    public uint Locked => IsInAlarm ? ~0u : RestartingLocally | RestartingRemotely | Maintenance | BlockedLocally | BlockedRemotely;

    public uint Free => Equipped & ~(Busy | Locked);

    /// <summary>The far end holds these channels idle. If it still wants one out of service, it says so again.</summary>
    public void Unlock(uint channels)
    {
        Maintenance &= ~channels;
        BlockedRemotely &= ~channels;
    }

    public ChannelState StateOf(int channel)
    {
        uint bit = channel is >= 0 and < 32 ? 1u << channel : 0;
        return (Equipped & bit) == 0 ? ChannelState.Unequipped
            : (Busy & bit) != 0 ? ChannelState.Busy
            : ((RestartingLocally | RestartingRemotely) & bit) != 0 ? ChannelState.Restarting
            : (Maintenance & bit) != 0 ? ChannelState.Maintenance
            : (BlockedLocally & bit) != 0 ? ChannelState.BlockedLocally
            : (BlockedRemotely & bit) != 0 ? ChannelState.BlockedRemotely
            : IsInAlarm ? ChannelState.Alarm
            : ChannelState.Idle;
    }
}
