using IsdnStack.Core;
using IsdnStack.Q931;

namespace IsdnStack.Pbx;

/// <summary>What a <see cref="TrunkUpdate"/> reports.</summary>
public enum TrunkUpdateKind
{
    /// <summary>The trunk went up or down, the reason changed, or the other D channel took over.</summary>
    StatusChanged,

    /// <summary>The alarms of a span other than that of the D channel in use changed. The channels are the span's.</summary>
    InterfaceChanged,

    /// <summary>An incoming call was refused before the application saw it.</summary>
    CallRefused,

    /// <summary>The far end restarted the channels; their calls have ended.</summary>
    RestartReceived,

    /// <summary>The far end acknowledged our restart of the channels.</summary>
    RestartAcknowledged,

    /// <summary>Our restart went unanswered, and the channels are in maintenance.</summary>
    RestartFailed,

    /// <summary>T317 ran out before <see cref="Trunk.CompleteRestart"/>.</summary>
    RestartOverdue,

    /// <summary>RELEASE went unanswered twice, and the channels are in maintenance.</summary>
    ChannelsLocked,

    /// <summary>The far end's SERVICE changed the status of the channels.</summary>
    ServiceChanged,

    /// <summary>The far end acknowledged our SERVICE.</summary>
    ServiceAcknowledged,

    /// <summary>FACILITY or STATUS came outside any call.</summary>
    MessageReceived,

    /// <summary>A message that belongs to no call was ignored or refused.</summary>
    ProtocolError,
}

/// <summary>Something that happened to a trunk as a whole.</summary>
public readonly record struct TrunkUpdate
{
    /// <summary>What happened.</summary>
    public TrunkUpdateKind Kind { get; internal init; }

    /// <summary>When.</summary>
    public DateTimeOffset Time { get; internal init; }

    /// <summary>The new status, for <see cref="TrunkUpdateKind.StatusChanged"/>.</summary>
    public TrunkStatus? Status { get; internal init; }

    /// <summary>The channels concerned.</summary>
    public ChannelSet Channels { get; internal init; }

    /// <summary>The cause of a refusal or an error.</summary>
    public CauseValue? Cause { get; internal init; }

    /// <summary>The message that brought it, if one did.</summary>
    public Q931Message? Message { get; internal init; }

    internal string? Detail { get; init; }

    /// <summary>The update in plain words, without numbers or names.</summary>
    public override string ToString() => Kind switch
    {
        TrunkUpdateKind.StatusChanged => $"{Status}{(Status?.DChannel == 1 ? " (backup D channel)" : "")}",
        TrunkUpdateKind.InterfaceChanged => $"interface {Channels.Interface}: {Detail}",
        TrunkUpdateKind.CallRefused => $"an incoming call was refused: {CauseWords}",
        TrunkUpdateKind.RestartReceived => $"the far end restarted channel {Channels}",
        TrunkUpdateKind.RestartAcknowledged => $"channel {Channels} restarted",
        TrunkUpdateKind.RestartFailed => $"the restart of channel {Channels} went unanswered",
        TrunkUpdateKind.RestartOverdue => $"the application did not complete the restart of channel {Channels}",
        TrunkUpdateKind.ChannelsLocked => $"channel {Channels} is locked, because RELEASE went unanswered",
        TrunkUpdateKind.ServiceChanged => $"the far end changed the service status of channel {Channels}",
        TrunkUpdateKind.ServiceAcknowledged => $"the far end acknowledged the service status of channel {Channels}",
        TrunkUpdateKind.MessageReceived => $"received {Message}",
        _ => $"{Message?.ToString() ?? "a message"} was not accepted: {CauseWords}",
    };

    private string CauseWords => Cause is { } cause ? new Cause(cause).ToString() : "";
}
