using IsdnStack.Lapd;
using IsdnStack.Q931;

namespace IsdnStack.Trace;

/// <summary>Sorts the Q.931 messages of one link into calls, and sees what concerns several of them: glare and restarts.</summary>
internal sealed class Q931Calls(TraceLink link, Journal journal)
{
    private readonly Dictionary<int, Q931Call> _calls = [];
    private readonly HashSet<Q931Call> _unanswered = [];

    // For each end, at least the channels of its unanswered calls, so that most SETUPs need no search for glare.
    private readonly uint[] _offered = new uint[2];
    private RestartWatcher? _restarts;

    public int Count => _calls.Count;

    public TraceLink Link => link;

    /// <summary>Whether the network side has been seen to acknowledge CONNECT, which QSIG need not.</summary>
    public bool AcknowledgesConnect { get; set; }

    public void Add(TraceMessage message, in MessageView view, int tei)
    {
        var reference = view.CallReference;
        bool isCallControl = view.Discriminator == ProtocolDiscriminator.CallControl;
        if (reference.IsDummy || reference.IsGlobal || !isCallControl)
        {
            if (message.IsRetransmission)
                return;
            if (view.Type is MessageType.Restart or MessageType.RestartAcknowledge)
                AddRestart(message, view);
            else if (view.Type == MessageType.Status)
                CauseFindings.ReportStatus(journal, message, view);
            return;
        }

        // Each end numbers its own calls. Answers to a broadcast SETUP come from the terminals' own TEIs.
        int origin = message.End < 0 ? 2 : message.End ^ (reference.Flag ? 1 : 0);
        int key = reference.Value | (origin << 15) | (tei << 17);
        if (!_calls.TryGetValue(key, out var call) && tei != 0)
            _calls.TryGetValue(key | (LapdAddress.BroadcastTei << 17), out call);
        if (message.IsRetransmission)
        {
            message.Call = call?.Record;
            return;
        }

        bool isStart = !reference.Flag && view.Type is MessageType.Setup or MessageType.Register or MessageType.Resume;
        if (call is not null && (isStart ? !call.IsRepeatedBy(message) : call.IsSucceededBy(message, view.Type)))
            journal.End(call);
        if (call is null || call.Record.HasEnded)
            _calls[key] = call = journal.Open(new Q931Call(this, journal, key, message, isBroadcast: tei == LapdAddress.BroadcastTei));

        message.Call = call.Record;
        if (view.Type == MessageType.Setup && isStart && !call.Record.HasStart)
            LookForGlare(call, message);
        call.Add(message, view);
        _restarts?.OnOtherMessage(message);
    }

    public void OnResponse(Q931Call call) => _unanswered.Remove(call);

    public void Remove(int key, Q931Call call)
    {
        _calls.Remove(key);
        _unanswered.Remove(call);
    }

    public void Finish() => _restarts?.Finish();

    private static bool Overlap(ChannelIdentification? one, ChannelIdentification? other) =>
        one is { } a && other is { } b && (a.Channels & b.Channels) != 0 && (a.InterfaceId ?? 0) == (b.InterfaceId ?? 0);

    private void LookForGlare(Q931Call call, TraceMessage setup)
    {
        const int MaxCompared = 64;
        if (setup.End < 0 || setup.Channel is not { Channels: not 0 } channel)
            return;

        if (_unanswered.Count == 0)
            _offered[0] = _offered[1] = 0;
        if ((_offered[1 - setup.End] & channel.Channels) != 0)
            ReportGlare(setup, channel);

        if (_unanswered.Count == MaxCompared)
            _unanswered.Clear();
        _unanswered.Add(call);
        _offered[setup.End] |= channel.Channels;
    }

    private void ReportGlare(TraceMessage setup, ChannelIdentification channel)
    {
        foreach (var other in _unanswered)
        {
            if (other.Setup!.End == setup.End || !Overlap(channel, other.Record.Channel) || !other.HasNoGap)
                continue;

            journal.Report(FindingKind.Glare, setup,
                $"Both ends chose channel {channel.Channel} at once: this SETUP crossed the one in frame {other.Setup.Frame.Number}. "
                + "The network's call keeps the channel; the user's must move or clear. Hunting from opposite ends avoids it.",
                "Q.931 5.7");
            break;
        }
    }

    private void AddRestart(TraceMessage message, in MessageView view)
    {
        (_restarts ??= new RestartWatcher(link, journal)).Add(message, view);
        if (view.Type != MessageType.RestartAcknowledge || view.Get<RestartIndicator>() is not { } restart)
            return;

        bool Covers(Q931Call call) => restart.Class switch
        {
            RestartClass.IndicatedChannels => Overlap(message.Channel, call.Record.Channel),
            RestartClass.SingleInterface => (message.Channel?.InterfaceId ?? 0) == (call.Record.Channel?.InterfaceId ?? 0),
            _ => true,
        };

        foreach (var call in _calls.Values.Where(Covers).ToList())
        {
            if (!call.Record.IsClearing)
            {
                call.Record.BeginClearing(message);
                call.Record.IsRestarted = true;
            }

            journal.End(call);
        }
    }
}
