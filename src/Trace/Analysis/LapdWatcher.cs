using System.Runtime.CompilerServices;
using IsdnStack.Core;
using IsdnStack.Lapd;

namespace IsdnStack.Trace;

/// <summary>Follows one Q.921 data link: establishment, loss and retransmission.</summary>
internal sealed class LapdWatcher(TraceLink link, Journal journal)
{
    /// <summary>The first SABME and N200 more.</summary>
    private const int Attempts = 4;

    private readonly End[] _ends = [new(), new()];
    private readonly FlapCounter _flaps = new(journal, "Q.921 5.7");
    private bool _isCarrying;
    private bool _isReleased;
    private bool _hasReportedSides;

    public void Add(TraceMessage message, in LapdFrame frame, bool hasWrongRole)
    {
        if (hasWrongRole)
            ReportSides(message);
        if (frame.Kind == FrameKind.Reject)
            OnReject(message, frame);
        if (frame.IsNumbered)
            OnNumbered(message);
        if (message.End < 0)
            return;

        if (frame.Kind == FrameKind.Information)
            OnInformation(message, frame, _ends[message.End]);
        else if (!frame.IsNumbered)
            OnUnnumbered(message, frame, _ends[message.End], _ends[1 - message.End]);
    }

    /// <summary>What any numbered frame shows, and all that an RR does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void OnNumbered(TraceMessage message)
    {
        (_isCarrying, _isReleased) = (true, false);
        if (message.End < 0)
            return;

        var end = _ends[message.End];
        end.FramesSinceRequest++;
        end.Requests = 0;
    }

    private void OnUnnumbered(TraceMessage message, in LapdFrame frame, End end, End other)
    {
        end.FramesSinceRequest++;
        switch (frame.Kind)
        {
            case FrameKind.Sabme: OnSabme(message, frame, end, other); break;
            case FrameKind.UnnumberedAcknowledgement: OnAcknowledgement(message, frame, other); break;
            case FrameKind.Disconnect:
                Lose(message, frame, "released the data link with DISC", "Q.921 5.5.3");
                _isReleased = true;
                break;
            case FrameKind.DisconnectedMode:
                end.Refuses = true;
                Lose(message, frame, "said with DM that its data link is down", "Q.921 5.7.1");
                break;
            case FrameKind.FrameReject:
                journal.Report(FindingKind.Link, message, $"{Words.Sender(message)} rejected a frame as invalid with FRMR.", "Q.921 5.8.6");
                break;
        }
    }

    private void OnInformation(TraceMessage message, in LapdFrame frame, End end)
    {
        var arrival = (end.Window ??= new SequenceWindow()).Add(frame.SendSequence, frame.Information);
        message.IsRetransmission = arrival == Arrival.Repeat;
        if (arrival == Arrival.AfterGap)
            link.Gaps++;
        if (message.IsRetransmission && !end.IsRecovering)
            ReportRepeat(message, frame);
        end.IsRecovering = message.IsRetransmission || (end.IsRecovering && arrival != Arrival.InOrder);
    }

    private void ReportRepeat(TraceMessage message, in LapdFrame frame) => journal.Report(FindingKind.Retransmission, message,
        $"{Words.Sender(message)} sent I frame {frame.SendSequence} again: the frame or its acknowledgement was lost.", "Q.921 5.6.7");

    private void OnReject(TraceMessage message, in LapdFrame frame)
    {
        if (message.End >= 0)
            _ends[1 - message.End].IsRecovering = true;
        journal.Report(FindingKind.Retransmission, message,
            $"{Words.Sender(message)} missed I frame {frame.ReceiveSequence} and asked for it again with REJ.", "Q.921 5.8.1");
    }

    private void OnSabme(TraceMessage message, in LapdFrame frame, End end, End other)
    {
        // Ends that start together answer each other's early requests, so only a link that has carried frames is reported as reset.
        if (_isCarrying)
            Lose(message, frame, "reset the data link with SABME; messages under way may be lost", "Q.921 5.7.1");
        else if (end.AnsweredAt is { } answered && message.Frame.Time - answered >= TimeSpan.FromSeconds(0.5) && frame.Tei == 0)
            _flaps.Add(message, null, "");

        if (end.Requests == 0)
            (other.FramesSinceRequest, other.Refuses) = (0, false);
        end.AnsweredAt = null;
        if (++end.Requests != Attempts || _hasReportedSides)
            return;

        string reason = other.Refuses ? $"{Words.Receiver(message)} refuses it with DM"
            : other.FramesSinceRequest > 0 ? $"{Words.Receiver(message)} sends frames but no UA, so it may not receive this direction"
            : "the trace shows no frame in answer";
        journal.Report(FindingKind.Link, message,
            $"The data link does not come up: {Words.Sender(message)} sent SABME {Attempts} times, and {reason}.", "Q.921 5.5.1.3");
    }

    private void OnAcknowledgement(TraceMessage message, in LapdFrame frame, End other)
    {
        // With one direction, UA is all that shows of the other end's SABME or DISC.
        if (!link.IsTwoWay)
            Lose(message, frame, "acknowledged a reset or release of the data link with UA", "Q.921 5.7.1");
        if (other.Requests > 0 && !_isReleased)
            other.AnsweredAt = message.Frame.Time;
        other.Requests = 0;
    }

    // Terminals on a bus release their links between calls, so only the fixed link of a trunk can be lost.
    private void Lose(TraceMessage message, in LapdFrame frame, string what, string clause)
    {
        if (_isCarrying && frame is { Tei: 0, Sapi: LapdAddress.CallControlSapi })
        {
            _flaps.Add(message, $"{Words.Sender(message)} {what}.", clause);
            link.Gaps++;
        }

        _isCarrying = false;
        foreach (var end in _ends)
        {
            end.Window?.Reset();
            end.AnsweredAt = null;
        }
    }

    private void ReportSides(TraceMessage message)
    {
        if (_hasReportedSides)
            return;

        _hasReportedSides = true;
        string side = message.Frame.Sender == Side.User ? "network" : "user";
        string text = message.End == 1
            ? $"Both ends are set to the {side} side, or the line is looped: received frames have that side's C/R bit. "
            + "Set one end to the other side."
            : $"The local end's frames have the C/R bit of the {side} side, which is not the side that the trace is said to come from.";
        journal.Report(FindingKind.Link, message, text, "Q.921 3.3.2");
    }

    private sealed class End
    {
        public SequenceWindow? Window { get; set; }

        /// <summary>Its SABME frames since the last was answered.</summary>
        public long Requests { get; set; }

        public DateTimeOffset? AnsweredAt { get; set; }

        /// <summary>Its frames since the other end began to send SABME.</summary>
        public long FramesSinceRequest { get; set; }

        public bool Refuses { get; set; }

        /// <summary>Whether a finding already stands for the frames that it is sending again.</summary>
        public bool IsRecovering { get; set; }
    }
}
