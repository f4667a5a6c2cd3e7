using System.Runtime.CompilerServices;
using IsdnStack.Core;

namespace IsdnStack.Q931;

/// <summary>
/// Q.931 call control for one end of an interface. It does no I/O, reads no clock and takes no lock: messages, requests and the time
/// go in, and messages (through <see cref="IDataLinkService"/>), events and the next deadline come out. Drain
/// <see cref="TryPollEvent"/> after each input. A request takes the application's own elements, encoded, as <see cref="ElementSet"/>
/// holds them; call control adds the channel and the cause.
/// </summary>
public sealed partial class CallControl
{
    private readonly Entity _entity;
    private readonly EventQueue _events;

    /// <summary>Creates an entity with every channel idle and its data link released.</summary>
    /// <exception cref="ArgumentException">An option is wrong.</exception>
    public CallControl(CallControlOptions options, IDataLinkService dataLink)
    {
        options.Validate();
        _entity = new Entity(options, dataLink);
        _events = _entity.Events;
    }

    /// <summary>The configuration.</summary>
    public CallControlOptions Options => _entity.Options;

    /// <summary>When <see cref="HandleTimeout"/> is next needed. It may be early, but never late.</summary>
    public Instant NextDeadline => _entity.NextDeadline;

    /// <summary>Whether a signalling link is established.</summary>
    public bool IsLinkUp => _entity.Links.IsAnyUp;

    /// <summary>0, or 1 while the backup D channel carries the signalling.</summary>
    public int ActiveDChannel => _entity.Backup?.ActiveLink.DChannel ?? 0;

    /// <summary>The number of call references in use.</summary>
    public int CallCount => _entity.Calls.Count;

    /// <summary>The number of channels that a new call could take.</summary>
    public int IdleChannelCount => _entity.Channels.Interfaces.Sum(span => new ChannelSet(span.Free).Count);

    /// <summary>The location that this end gives in its own causes.</summary>
    public CauseLocation Location => _entity.Location;

    /// <summary>DL-DATA indication, or DL-UNIT DATA indication on <see cref="LinkId.Broadcast"/>. Any octets are safe.</summary>
    public void HandleMessage(ReadOnlySpan<byte> message, Instant now, LinkId link = default) => At(now).Router.Handle(message, link);

    /// <summary>DL-ESTABLISH confirm or indication. On a link that was up, it is a reset (5.8.8).</summary>
    public void HandleLinkEstablished(Instant now, LinkId link = default)
    {
        At(now).Reassembly.Discard(link);
        if (_entity.Backup is { } backup)
            backup.OnEstablished(link);
        else
            _entity.Links.OnEstablished(link);
    }

    /// <summary>DL-RELEASE indication or confirm (5.8.9).</summary>
    public void HandleLinkReleased(Instant now, LinkId link = default)
    {
        At(now).Reassembly.Discard(link);
        if (_entity.Backup is { } backup)
            backup.OnReleased(link);
        else if (_entity.Links.OnReleased(link))
            _entity.DataLink.Establish(link, now);
    }

    /// <summary>
    /// The link was re-established without losing a message here, so there is no DL-ESTABLISH indication. The far end may have
    /// seen a failure and dropped calls, which a status enquiry on each finds out.
    /// </summary>
    public void HandleLinkInterrupted(Instant now, LinkId link = default)
    {
        if (link.DChannel == ActiveDChannel)
            At(now).Links.Audit(link);
    }

    /// <summary>Runs the timers that are due.</summary>
    public void HandleTimeout(Instant now)
    {
        if (now >= NextDeadline)
            At(now).HandleTimeout();
    }

    /// <summary>Takes the next event.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryPollEvent(out CallEvent callEvent)
    {
        if (_events.IsEmpty)
        {
            callEvent = default;
            return false;
        }

        _events.Take(out callEvent);
        return true;
    }

    /// <summary>A call as it stands; null once it has ended.</summary>
    public CallInfo? GetCall(CallId id) => _entity.Calls.Find(id) is { } call ? Describe(call) : null;

    /// <summary>Every call that has not ended.</summary>
    public IReadOnlyList<CallInfo> GetCalls()
    {
        List<CallInfo> calls = [];
        foreach (var call in _entity.Calls)
        {
            if (!call.Has(CallFlags.Branch))
                calls.Add(Describe(call));
        }

        return calls;
    }

    /// <summary>Attaches the application's own object, which comes back in each event of the call, even those already waiting.</summary>
    public void SetTag(CallId id, object? tag)
    {
        if (_entity.Calls.FindUntilRecycled(id) is { } call)
            call.Tag = tag;
    }

    /// <summary>What a channel is doing.</summary>
    public ChannelState GetChannelState(int channel, int interfaceId = 0) =>
        _entity.Channels.Find(interfaceId)?.StateOf(channel) ?? ChannelState.Unequipped;

    /// <summary>Keeps new calls off an interface whose span is in alarm. Its calls are left alone.</summary>
    public void SetInterfaceAlarm(int interfaceId, bool isInAlarm)
    {
        var span = _entity.Channels.Find(interfaceId)
            ?? throw new ArgumentOutOfRangeException(nameof(interfaceId), interfaceId, "There is no such interface.");
        span.IsInAlarm = isInAlarm;
    }

    /// <summary>
    /// Ends the calls on the channels, locks them and sends RESTART (5.5.1). It waits its turn behind an earlier restart, and for the link.
    /// </summary>
    /// <param name="scope">What to restart.</param>
    /// <param name="channels">The channels; for <see cref="RestartScope.Interface"/>, any of its configured channels or none.</param>
    /// <param name="now">The time.</param>
    public RequestResult Restart(RestartScope scope, ChannelSet channels, Instant now) => At(now).Restart.Request(scope, channels);

    /// <summary>Acknowledges the far end's RESTART, under <see cref="CallControlOptions.DefersRestartAcknowledge"/>.</summary>
    public RequestResult CompleteRestart(Instant now) => At(now).Restart.Complete();

    /// <summary>Takes channels out of service or back, and tells the far end if the profile has SERVICE. Their calls go on.</summary>
    public RequestResult SetServiceStatus(ChannelSet channels, ServiceStatus status, Instant now) =>
        At(now).Service.SetStatus(channels, status);

    private Entity At(Instant now)
    {
        _entity.Now = now;
        return _entity;
    }

    private CallInfo Describe(Call call) => new()
    {
        Id = call.Id,
        State = StateTable.StateOf(call, _entity.ActsAsNetwork),
        Kind = call.Kind,
        IsOutgoing = call.IsOriginator,
        Reference = call.Reference.Value,
        Channels = call.Channels,
        Hold = call.Hold,
        IsPeerReady = call.Flow?.IsPeerReady ?? true,
        BearerIndex = call.Bearers?.Chosen ?? 0,
        Timer = call.Deadline == Instant.Never ? null : call.Timer,
    };
}
