using IsdnStack.Core;

namespace IsdnStack.Q931;

/// <summary>
/// How far a call has come, from the point of view of the end that holds it. The standard numbers its states by side and
/// direction; a phase is what the user's and the network's states have in common, so each procedure is written once.
/// </summary>
internal enum Phase : byte
{
    Null,

    /// <summary>SETUP is unanswered: states 1 and 6.</summary>
    Offered,

    /// <summary>States 2 and 25.</summary>
    Overlap,

    /// <summary>States 3 and 9.</summary>
    Proceeding,

    /// <summary>States 4 and 7.</summary>
    Alerting,

    /// <summary>State 8.</summary>
    Connecting,
    Active,

    /// <summary>U15.</summary>
    Suspending,

    /// <summary>U17.</summary>
    Resuming,

    /// <summary>The network keeps the call and its channel, but the call reference is released (5.6.2).</summary>
    Suspended,

    /// <summary>U11 and N12.</summary>
    DisconnectSent,

    /// <summary>U12 and N11.</summary>
    DisconnectReceived,

    /// <summary>State 19.</summary>
    Releasing,
}

/// <summary>The state of one call reference. Instances are reused, so that a call allocates nothing.</summary>
internal sealed class Call(int slot)
{
    private byte[] _kept = [];
    private int _keptLength;
    private Call? _next;

    /// <summary>What <see cref="CallTable"/> finds it by.</summary>
    public int Key { get; set; } = CallTable.NoKey;

    /// <summary>The next in that table's bucket, or in its list of free calls.</summary>
    public ref Call? Next => ref _next;

    public CallId Id { get; set; } = new(CallTable.GenerationStep + slot);

    public object? Tag { get; set; }

    public LinkId Link { get; set; }

    /// <summary>As this end sends it: the flag is set on calls that the far end began.</summary>
    public CallReference Reference { get; set; }

    public bool IsOriginator => !Reference.Flag;

    public Phase Phase { get; set; }

    public bool IsClearing => Phase >= Phase.DisconnectSent;

    public CallKind Kind { get; set; }

    /// <summary>Changed only by <see cref="ChannelTable.Assign"/>.</summary>
    public ChannelSet Channels { get; set; }

    /// <summary>The channels that our SETUP named, or those of an established packet connection that the call shares.</summary>
    public ChannelSet Requested { get; set; }

    public ChannelPreference Preference { get; set; }

    /// <summary>How many 64 kbit/s channels the bearer needs.</summary>
    public int Width { get; set; }

    /// <summary>Our SETUP is unanswered, so the far end may still claim its channels.</summary>
    public bool HoldsChannelsTentatively => Phase == Phase.Offered && IsOriginator;

    /// <summary>Table 6-3: offered with the D channel as the only choice.</summary>
    public bool IsPacketCallForDChannel => Kind == CallKind.PacketAccess && Requested.IsEmpty && Has(CallFlags.OnDChannel);

    public CallFlags Flags { get; set; }

    public HoldState Hold { get; set; }

    /// <summary>The timer of the state; no state has two.</summary>
    public Q931Timer Timer { get; set; }

    public Instant Deadline { get; set; }

    public Instant EnquiryDeadline { get; set; }

    public Instant HoldDeadline { get; set; }

    public int EnquiriesSent { get; set; }

    public Phase PhaseAtEnquiry { get; set; }

    /// <summary>Called digits received so far.</summary>
    public int DigitCount { get; set; }

    /// <summary>What the application is told when the call ends. The first reason stands.</summary>
    public Outcome Outcome { get; set; }

    /// <summary>The cause in our DISCONNECT, which RELEASE repeats (5.3.3), or the one that our RELEASE must give (5.8.6).</summary>
    public CauseValue SentCause { get; set; }

    public CauseLocation SentLocation { get; set; }

    /// <summary>Present when the SETUP offered several bearers.</summary>
    public BearerChoice? Bearers { get; set; }

    /// <summary>Present once USER INFORMATION has passed.</summary>
    public UserInformationFlow? Flow { get; set; }

    /// <summary>Present on a call offered by broadcast, and on each responding terminal's branch of it.</summary>
    public BroadcastOffer? Offer { get; set; }

    /// <summary>The SETUP or RELEASE to repeat, octet for octet, or the identity of a suspended call.</summary>
    public ReadOnlySpan<byte> Kept => _kept.AsSpan(0, _keptLength);

    public bool Has(CallFlags flag) => (Flags & flag) != 0;

    public void Set(CallFlags flag, bool value = true) => Flags = value ? Flags | flag : Flags & ~flag;

    public void Keep(ReadOnlySpan<byte> octets)
    {
        if (_kept.Length < octets.Length)
            _kept = new byte[Math.Max(octets.Length, 64)];
        octets.CopyTo(_kept);
        _keptLength = octets.Length;
    }

    public void StopTimers() => Deadline = EnquiryDeadline = HoldDeadline = Instant.Never;

    public void Renew()
    {
        Kind = CallKind.Circuit;
        Requested = default;
        Flags = CallFlags.None;
        Hold = HoldState.Idle;
        Outcome = default;
        Width = DigitCount = 0;
        SentCause = 0;
        Bearers = null;
        Flow = null;
        Offer = null;
        StopTimers();
    }
}

[Flags]
internal enum CallFlags : ushort
{
    None = 0,

    /// <summary>The state's timer has run out once.</summary>
    Repeated = 1,

    /// <summary>The far end asked for the same channel at the same time.</summary>
    Glare = 2,

    /// <summary>Progress indicator 1 or 2 has come, so the user does not start T310 (5.1.6).</summary>
    Interworking = 4,
    DefersRelease = 8,

    /// <summary>One terminal's part in a broadcast call, which the application never sees.</summary>
    Branch = 16,

    /// <summary>The SETUP came by broadcast.</summary>
    Broadcast = 32,

    /// <summary>The call may use, or uses, the D channel.</summary>
    OnDChannel = 64,

    /// <summary>A packet call goes on a channel that is already established (6.2.2.3.1).</summary>
    OnEstablishedChannel = 128,
    HasVirtualCalls = 256,

    /// <summary>HOLD or RETRIEVE has had no answer, so the two ends may disagree about the channel.</summary>
    HoldInDoubt = 512,

    /// <summary>A STATUS with cause 97 or 98 answered our enquiry (5.8.10).</summary>
    EnquiryNotUnderstood = 1024,
    UsesSlotMap = 2048,

    /// <summary>The caller has given a sending complete indication.</summary>
    NumberComplete = 4096,

    /// <summary>Our HOLD crossed the far end's, and its answer is still to come.</summary>
    HoldCrossed = 8192,
}

/// <summary>Why a call ends.</summary>
internal readonly record struct Outcome(EndReason Reason, CauseValue Cause, CauseLocation Location);
