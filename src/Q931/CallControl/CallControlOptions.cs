using IsdnStack.Core;

namespace IsdnStack.Q931;

/// <summary>The kind of user-network interface.</summary>
public enum AccessType
{
    /// <summary>E1 or T1.</summary>
    PrimaryRate,

    /// <summary>Two B channels and one piece of equipment.</summary>
    BasicPointToPoint,

    /// <summary>Two B channels shared by several terminals, which get their calls by broadcast.</summary>
    BasicMultipoint,
}

/// <summary>When the network lets the caller hear the called user before the answer (annex K.2).</summary>
public enum EarlyConnection
{
    /// <summary>When the called user sends progress indicator 1 or 8.</summary>
    OnProgressIndicator,

    /// <summary>As soon as the channel is agreed.</summary>
    OnChannelAgreed,

    /// <summary>Not before the answer.</summary>
    Never,
}

/// <summary>The configuration of one <see cref="CallControl"/>.</summary>
public sealed record CallControlOptions
{
    /// <summary>The most interfaces that one D channel may serve.</summary>
    public const int MaxInterfaces = 20;

    /// <summary>The side that this end plays.</summary>
    public Side Side { get; init; }

    /// <summary>The switch type with its timers and departures.</summary>
    public SwitchProfile Profile { get; init; } = SwitchProfile.For(SwitchType.EuroIsdn);

    /// <summary>E1 or T1; by default the profile's.</summary>
    public SpanType? Span { get; init; }

    /// <summary>Primary rate or basic access.</summary>
    public AccessType Access { get; init; }

    /// <summary>
    /// The B channels of each interface; by default all of one span. Leave channels out for a fractional span. With several entries
    /// the signalling is non-associated: the first carries the D channel, and a T1 without one may use channel 24.
    /// </summary>
    public IReadOnlyList<ChannelSet> Interfaces { get; init; } = [];

    /// <summary>The identifier of the interface that carries the backup D channel (annex F), if there is one.</summary>
    public int? BackupInterface { get; init; }

    /// <summary>The order in which free channels are tried.</summary>
    public HuntOrder HuntOrder { get; init; }

    /// <summary>The most call references in use at once; by default 64 more than twice the channels. Further calls get cause 42.</summary>
    public int? MaxCalls { get; init; }

    /// <summary>The longest message that the data link carries (N201).</summary>
    public int MaxFrameOctets { get; init; } = 260;

    /// <summary>Sends a longer message in up to eight segments (annex H). Received segments are always reassembled.</summary>
    public bool SendsSegments { get; init; }

    /// <summary>The location in causes that this end generates; by default the local private or public network, by side.</summary>
    public CauseLocation? Location { get; init; }

    /// <summary>When T302 runs out, a called number with fewer digits than this is cleared with cause 28; any other proceeds.</summary>
    public int MinimumDigits { get; init; } = 1;

    /// <summary>Which offered calls are refused before the application sees them (annexes B, C, E and M).</summary>
    public CallAdmission? Admission { get; init; }

    /// <summary>When the network side reports in-band information from the called user.</summary>
    public EarlyConnection EarlyConnection { get; init; }

    /// <summary>How many times RESTART is sent before its channels go into maintenance (5.5.1).</summary>
    public int RestartAttempts { get; init; } = 2;

    /// <summary>Restarts a channel in maintenance: after the second T308, and whenever the data link comes back.</summary>
    public bool RestartsMaintenanceChannels { get; init; } = true;

    /// <summary>A SETUP that asks for a channel in maintenance shows that the far end holds it free, and unlocks it.</summary>
    public bool UnlocksChannelOnPeerUse { get; init; } = true;

    /// <summary>Holds back RESTART ACKNOWLEDGE, under T317, until <see cref="CallControl.CompleteRestart"/>.</summary>
    public bool DefersRestartAcknowledge { get; init; }

    /// <summary>Sends STATUS ENQUIRY for each call after a link reset, and for an active call whose channel the far end asks for.</summary>
    public bool AuditsCalls { get; init; } = true;

    /// <summary>How many times STATUS ENQUIRY is sent before the call is cleared with cause 41 (5.8.10).</summary>
    public int StatusEnquiryAttempts { get; init; } = 2;

    /// <summary>Grants the far end's HOLD; otherwise it is rejected with cause 50.</summary>
    public bool GrantsHold { get; init; } = true;

    /// <summary><see cref="Span"/>, or the profile's.</summary>
    public SpanType EffectiveSpan => Span ?? Profile.Span;

    /// <summary><see cref="Interfaces"/>, or the default for the access and span.</summary>
    public IReadOnlyList<ChannelSet> EffectiveInterfaces => Interfaces.Count > 0
        ? Interfaces
        : [Access == AccessType.PrimaryRate ? ChannelSet.All(EffectiveSpan) : new ChannelSet(0b110)];

    /// <summary><see cref="MaxCalls"/>, or its default.</summary>
    internal int EffectiveMaxCalls => MaxCalls ?? 64 + (2 * EffectiveInterfaces.Sum(channels => channels.Count));

    /// <summary>Checks the options against each other.</summary>
    /// <exception cref="ArgumentException">One is wrong; the message names it and what is allowed.</exception>
    public void Validate()
    {
        var interfaces = EffectiveInterfaces;
        Require(
            interfaces.Count <= MaxInterfaces, $"Interfaces has {interfaces.Count} entries; one D channel serves at most {MaxInterfaces}.");
        Require(interfaces.DistinctBy(set => set.Interface).Count() == interfaces.Count, "Interfaces names an interface identifier twice.");
        Require(Access == AccessType.PrimaryRate || interfaces.Count == 1, "Interfaces must have one entry on basic access.");
        Require(
            BackupInterface is null || interfaces.Skip(1).Any(set => set.Interface == BackupInterface),
            "BackupInterface must be the identifier of one of the Interfaces other than the first.");
        foreach (var set in interfaces)
        {
            Require(set.Interface is >= 0 and <= 127, $"The interface identifier {set.Interface} is not from 0 to 127.");
            var possible = new ChannelSet(TimeslotsOf(set.Interface));
            Require((set.Mask & ~possible.Mask) == 0,
                $"Channel {new ChannelSet(set.Mask & ~possible.Mask)} is not a B channel here; these are: {possible}.");
        }

        Require(EffectiveMaxCalls is >= 1 and <= 16_000, "MaxCalls must be from 1 to 16000.");
        Require(MaxFrameOctets is >= 32 and <= 4096, "MaxFrameOctets must be from 32 to 4096.");
        Require(RestartAttempts >= 1, "RestartAttempts must be at least 1.");
        Require(StatusEnquiryAttempts >= 1, "StatusEnquiryAttempts must be at least 1.");
    }

    /// <summary>The timeslots of an interface that could be B channels, equipped or not.</summary>
    internal uint TimeslotsOf(int interfaceId)
    {
        if (Access != AccessType.PrimaryRate)
            return 0b110;

        bool carriesDChannel = interfaceId == EffectiveInterfaces[0].Interface || interfaceId == BackupInterface;
        uint dChannelSlot = EffectiveSpan == SpanType.E1 ? 1u << 16 : 1u << 24;
        return ChannelSet.All(EffectiveSpan).Mask | (carriesDChannel ? 0 : dChannelSlot);
    }

    private static void Require(bool condition, string problem)
    {
        if (!condition)
            throw new ArgumentException(problem);
    }
}
