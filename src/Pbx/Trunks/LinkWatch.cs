using IsdnStack.Core;
using IsdnStack.Hardware;
using IsdnStack.Lapd;
using IsdnStack.Q931;

namespace IsdnStack.Pbx;

/// <summary>
/// Works out from layers 1 and 2 whether a trunk is up, and why not, and reports each change. Used under the trunk's lock.
/// </summary>
internal sealed class LinkWatch
{
    private const string DamagedFrames = "frames arrive with FCS errors: check the clock source, CRC-4, the line code and the cable";

    private readonly TrunkLoop _loop;
    private readonly ILine[] _lines;
    private readonly Action<TrunkUpdate> _report;
    private readonly Dictionary<TrunkSpan, LineStatus> _spans = [];
    private readonly LineStatus?[] _layer1 = new LineStatus?[2];
    private readonly (long BeforeAttempt, long AfterAttempt)[] _damaged = new (long, long)[2];
    private (TrunkFault, LineAlarms, int) _reported = (TrunkFault.Establishing, LineAlarms.None, 0);
    private bool _mayHaveChanged;

    public LinkWatch(TrunkLoop loop, TrunkSpan[] spans, Action<TrunkUpdate> report)
    {
        (_loop, _report) = (loop, report);
        _lines = [.. spans.Where(span => span.DChannel is not null).Select(span => span.Line!)];
        loop.Stack.LinkChanged += OnLinkChanged;
    }

    public bool IsUp => !_loop.IsClosed && _layer1[Active] is { IsUp: true } && (Control.IsLinkUp || ServesTerminals);

    public DataLink Link => _loop.Stack.DChannels[Active].Primary;

    public TrunkStatus Status
    {
        get
        {
            var layer1 = _layer1[Active] ?? _lines[Active].Status;
            var fault = FaultOf(layer1);
            return new TrunkStatus
            {
                Fault = fault,
                Reason = ReasonOf(fault, layer1),
                Layer1 = layer1,
                Link = Link.State,
                DChannel = Active,
                CallCount = _loop.IsClosed ? 0 : Control.CallCount,
                IdleChannelCount = Control.IdleChannelCount,
            };
        }
    }

    private CallControl Control => _loop.Stack.Calls;

    private int Active => Control.ActiveDChannel;

    // Such a network side needs no link to offer a call: it broadcasts, and the terminals establish theirs.
    private bool ServesTerminals => Control.Options is { Access: AccessType.BasicMultipoint, Side: Side.Network };

    public void OnLineChanged(TrunkSpan span, LineStatus status)
    {
        if (span.DChannel is { } dChannel)
            _layer1[dChannel] = status;
        if (span.DChannel != Active && _spans.GetValueOrDefault(span).Alarms != status.Alarms)
            _report(new TrunkUpdate { Kind = TrunkUpdateKind.InterfaceChanged, Channels = span.Channels, Detail = status.ToString() });
        _spans[span] = status;
        Invalidate();
    }

    public void Invalidate() => _mayHaveChanged = true;

    public void ReportChange()
    {
        if (!_mayHaveChanged)
            return;

        _mayHaveChanged = false;
        var status = Status;
        if (_reported == (status.Fault, status.Layer1.Alarms, status.DChannel))
            return;

        _reported = (status.Fault, status.Layer1.Alarms, status.DChannel);
        _report(new TrunkUpdate { Kind = TrunkUpdateKind.StatusChanged, Status = status });
    }

    private void OnLinkChanged(int dChannel, LinkEvent linkEvent)
    {
        // Only damage since the last attempt but one explains a failure: older noise has nothing to do with it.
        if (linkEvent.Kind is LinkEventKind.ReleaseIndication or LinkEventKind.EstablishConfirm or LinkEventKind.EstablishIndication)
            _damaged[dChannel] = (_damaged[dChannel].AfterAttempt, DamagedFramesOn(dChannel));
        Invalidate();
    }

    private long DamagedFramesOn(int dChannel)
    {
        var counters = _lines[dChannel].Counters;
        return counters.FcsErrors + counters.Aborts + counters.LengthErrors;
    }

    private TrunkFault FaultOf(LineStatus layer1) =>
        _loop.IsClosed ? TrunkFault.Closed
        : !layer1.IsUp ? TrunkFault.LineAlarm
        : IsUp ? TrunkFault.None
        : Link.Diagnosis switch
        {
            LinkDiagnosis.None => TrunkFault.Establishing,
            LinkDiagnosis.LoopedLine => TrunkFault.LoopedLine,
            LinkDiagnosis.SameSide => TrunkFault.SameSide,
            LinkDiagnosis.PeerRefuses => TrunkFault.PeerRefuses,
            _ when DamagedFramesOn(Active) > _damaged[Active].BeforeAttempt => TrunkFault.FcsErrors,
            LinkDiagnosis.PeerSilent => TrunkFault.PeerSilent,
            _ => TrunkFault.PeerDoesNotHear,
        };

    private string? ReasonOf(TrunkFault fault, LineStatus layer1) => fault switch
    {
        TrunkFault.None => null,
        TrunkFault.Closed => "the trunk is closed.",
        TrunkFault.Establishing => "the far end has not yet answered SABME.",
        TrunkFault.LineAlarm => $"{layer1}. {layer1.Remedy}",
        TrunkFault.FcsErrors => $"{DamagedFrames}.",
        _ => $"{Link.Diagnosis.Describe()}.",
    };
}
