using IsdnStack.Lapd;
using IsdnStack.Q931;
using Microsoft.Extensions.Logging;

namespace IsdnStack.Pbx;

// What the loop hands to the trunk, always in a turn.
public sealed partial class Trunk
{
    private bool _wasUp;

    internal void OnEvent(in CallEvent callEvent)
    {
        if (callEvent.Tag is Call call)
        {
            call.OnEvent(callEvent);
            return;
        }

        if (callEvent is { Kind: CallEventKind.Facility, Call.IsNone: true })
            OnDummyFacility(callEvent);

        if (callEvent.Kind == CallEventKind.Offered)
            OnOffered(callEvent);
        else if (callEvent.Kind == CallEventKind.DChannelSwitched)
            _watch.Invalidate();
        else if (callEvent.Call.IsNone)
            Report(UpdateOf(callEvent));
    }

    internal void OnPacket(in LapdPayload packet) => _packets?.OnPacket(packet);

    /// <summary>The turn's events are handed out and its frames sent.</summary>
    internal void OnSettled()
    {
        _watch.ReportChange();
        if (_isDraining)
            ReviewShutdown();
    }

    private static TrunkUpdate UpdateOf(in CallEvent callEvent) => new()
    {
        Kind = callEvent.Kind switch
        {
            CallEventKind.Refused => TrunkUpdateKind.CallRefused,
            CallEventKind.RestartReceived => TrunkUpdateKind.RestartReceived,
            CallEventKind.RestartAcknowledged => TrunkUpdateKind.RestartAcknowledged,
            CallEventKind.RestartFailed => TrunkUpdateKind.RestartFailed,
            CallEventKind.RestartOverdue => TrunkUpdateKind.RestartOverdue,
            CallEventKind.ChannelsLocked => TrunkUpdateKind.ChannelsLocked,
            CallEventKind.ServiceChanged => TrunkUpdateKind.ServiceChanged,
            CallEventKind.ServiceAcknowledged => TrunkUpdateKind.ServiceAcknowledged,
            CallEventKind.ProtocolError => TrunkUpdateKind.ProtocolError,
            _ => TrunkUpdateKind.MessageReceived,
        },
        Channels = callEvent.Channels,
        Cause = callEvent.Cause == 0 ? null : callEvent.Cause,
        Message = MessageView.TryParse(callEvent.Message, out var message) ? new Q931Message(message) : null,
    };

    private void Report(TrunkUpdate update)
    {
        // What a faulty far end can cause at will is logged at the lowest level, so that it cannot fill the log.
        var level = update.Kind switch
        {
            TrunkUpdateKind.StatusChanged => _wasUp && !update.Status!.IsUp && !_isDraining ? LogLevel.Warning : LogLevel.Information,
            TrunkUpdateKind.RestartFailed or TrunkUpdateKind.RestartOverdue or TrunkUpdateKind.ChannelsLocked => LogLevel.Warning,
            TrunkUpdateKind.InterfaceChanged => LogLevel.Information,
            _ => LogLevel.Debug,
        };
        _wasUp = update.Status?.IsUp ?? _wasUp;
        _hasBeenUp |= _wasUp;
        _updates.Add(update with { Time = Loop.UtcNow });
        Accounts.OnUpdate(update);
        Log.TrunkUpdated(level, Name, update);
    }
}
