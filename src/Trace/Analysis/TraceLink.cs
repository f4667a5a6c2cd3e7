using System.Runtime.CompilerServices;
using IsdnStack.Core;
using IsdnStack.Lapd;
using IsdnStack.Q931;

namespace IsdnStack.Trace;

/// <summary>One signalling channel of a trace. It reads each frame layer by layer and hands it to that layer's follower.</summary>
internal sealed class TraceLink(string? name, Journal journal, SwitchType? switchType)
{
    private const int NoTei = 0;

    private static readonly int N201 = new LapdOptions().N201;

    private readonly Dictionary<int, LapdWatcher> _dataLinks = [];
    private LapdWatcher? _trunkLink;
    private Q931Calls? _calls;
    private SegmentJoiner? _segments;
    private Mtp2Watcher? _mtp2;
    private int _endsSeen;

    public string? Name => name;

    public Side? LocalSide { get; set; }

    public long LastUse { get; set; }

    public bool HasCalls => _calls?.Count > 0;

    /// <summary>Whether the trace has shown frames of both ends, so that silence from one of them is real.</summary>
    public bool IsTwoWay => _endsSeen == 3;

    /// <summary>How often frames have been seen to be missing from the trace.</summary>
    public int Gaps { get; set; }

    public SwitchType? Switch => switchType;

    public void MarkTwoWay() => _endsSeen = 3;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(TraceMessage message)
    {
        if (message.Frame.Layer == TraceLayer.Lapd)
            AddLapd(message, message.Frame.Octets.Span);
        else
            AddOther(message);
    }

    public void Finish() => _calls?.Finish();

    // The C/R bit of a frame that is only a command, or only a response, shows which side sent it (Q.921 3.3.2).
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Side? SenderOf(in LapdFrame frame) => frame.Kind switch
    {
        FrameKind.Information or FrameKind.UnnumberedInformation or FrameKind.Sabme or FrameKind.Disconnect =>
            frame.CommandResponseBit ? Side.Network : Side.User,
        FrameKind.UnnumberedAcknowledgement or FrameKind.DisconnectedMode or FrameKind.FrameReject =>
            frame.CommandResponseBit ? Side.User : Side.Network,
        _ => null,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsPlain(in LapdFrame frame) => frame.Kind switch
    {
        FrameKind.Information => frame.Information.Length <= N201,
        FrameKind.UnnumberedInformation when frame.Sapi == LapdAddress.CallControlSapi => frame.Information.Length <= N201,
        FrameKind.Undefined or FrameKind.FrameReject or FrameKind.UnnumberedInformation => false,
        _ => frame.Information.IsEmpty,
    };

    private static void AddLapdProblems(TraceMessage message) =>
        message.AddProblems(FrameDescriber.Problems(LapdDecoder.Describe(message.Payload, null)), isMalformed: true);

    private void AddOther(TraceMessage message)
    {
        if (message.Frame.Layer == TraceLayer.Q931)
        {
            Orient(message, sender: null);
            AddQ931(message, message.Payload, NoTei);
            return;
        }

        Ss7Summary.Read(message);
        if (message.Frame.Layer == TraceLayer.Mtp2)
            (_mtp2 ??= new Mtp2Watcher(journal)).Add(message);
    }

    // Half of all frames are an RR on SAPI 0 and TEI 0, which needs none of the checks below.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddLapd(TraceMessage message, ReadOnlySpan<byte> octets)
    {
        if (octets is not [0 or 2, 1, (byte)FrameKind.ReceiveReady, _] || _trunkLink is null)
        {
            AddAnyLapd(message, octets);
            return;
        }

        Orient(message, sender: null);
        (message.Name, message.IsRoutine) = ("RR", true);
        _trunkLink.OnNumbered(message);
    }

    private void AddAnyLapd(TraceMessage message, ReadOnlySpan<byte> octets)
    {
        bool isValid = LapdFrame.TryParse(octets, out var frame);
        var sender = isValid ? SenderOf(frame) : null;
        Orient(message, sender);
        message.Name = isValid ? frame.Kind.Abbreviation() : null;
        if (!isValid || !IsPlain(frame))
            AddLapdProblems(message);
        if (!isValid)
            return;

        int address = (frame.Sapi << 7) | frame.Tei;
        var watcher = address == 0 ? _trunkLink ??= WatcherOf(address) : WatcherOf(address);
        watcher.Add(message, frame, hasWrongRole: sender is not null && sender != message.Frame.Sender);
        message.IsRoutine = frame.Kind == FrameKind.ReceiveReady && !message.IsMalformed;
        if (FrameDescriber.CarriesQ931(frame))
        {
            message.Offset = frame.HeaderLength;
            AddQ931(message, frame.Information, frame.Tei);
        }
    }

    private LapdWatcher WatcherOf(int address) =>
        _dataLinks.TryGetValue(address, out var watcher) ? watcher : _dataLinks[address] = new LapdWatcher(this, journal);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddQ931(TraceMessage message, ReadOnlySpan<byte> octets, int tei)
    {
        if (!Q931Summary.TryRead(message, octets, out var view))
            return;
        if ((_segments is not null || view.Type == MessageType.Segment)
            && (_segments ??= new SegmentJoiner(this, journal)).Add(message, view, tei) is { } whole)
        {
            if (!Q931Summary.TryRead(message, whole, out view))
                return;
            message.Operations = message.Operations is null ? "joined from segments" : $"{message.Operations}, joined from segments";
        }

        (_calls ??= new Q931Calls(this, journal)).Add(message, view, tei);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Orient(TraceMessage message, Side? sender)
    {
        if (message.End < 0 || message.Frame.LocalSide is null)
            Infer(message, sender);
        else
            LocalSide = message.Frame.LocalSide;
        if (message.End >= 0)
            _endsSeen |= 1 << message.End;
    }

    private void Infer(TraceMessage message, Side? sender)
    {
        ref readonly var frame = ref message.Frame;
        LocalSide = frame.LocalSide ?? LocalSide
            ?? (sender is null ? null : frame.Direction switch
            {
                TraceDirection.Sent => sender,
                TraceDirection.Received => sender.Value.Opposite(),
                _ => Side.User,
            });
        if (frame.Direction == TraceDirection.Unknown && sender is not null)
            message.Reframe(frame with { Direction = sender == LocalSide ? TraceDirection.Sent : TraceDirection.Received });
        if (frame.LocalSide != LocalSide)
            message.Reframe(frame with { LocalSide = LocalSide });
    }
}
