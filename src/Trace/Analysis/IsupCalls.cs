using IsdnStack.Isup;
using IsdnStack.Isup.Broadband;

namespace IsdnStack.Trace;

/// <summary>Sorts ISUP and B-ISUP messages into calls, and follows each.</summary>
internal sealed class IsupCalls(Journal journal)
{
    private const int MaxResets = 4096;

    private readonly Dictionary<Circuit, Call> _calls = [];
    private readonly Dictionary<Circuit, TraceMessage> _resets = [];
    private readonly BisupAssociations _associations = new();

    public void Add(TraceMessage message)
    {
        if (message.Type is not { } code)
            return;

        // B-ISUP has the same codes for the messages of a call, and one more to refuse the IAM.
        bool isRefusal = message.Protocol == TraceLayer.Bisup && code == (int)BisupMessageType.InitialAddressReject;
        var type = isRefusal ? IsupMessageType.Release : (IsupMessageType)code;
        bool isInitial = type == IsupMessageType.InitialAddress;
        if ((message.Cic is { } cic ? Circuit.Of(message, cic) : _associations.Find(message, isInitial)) is not { } circuit)
            return;

        _calls.TryGetValue(circuit, out var call);
        if (message.Cic is not null && type is IsupMessageType.ResetCircuit or IsupMessageType.GroupReset)
            OnReset(message, circuit);
        else
            _resets.Remove(circuit);

        if (isInitial)
            call = OnInitialAddress(message, circuit, call);
        else if (call is null && (type == IsupMessageType.Release || IsFromCaller(type) is not null))
            call = Open(message, circuit);

        if (type == IsupMessageType.Confusion && message.Cause is { } cause)
        {
            message.Call = call?.Record;
            journal.Report(FindingKind.Cause, message,
                $"{Words.Sender(message)} did not understand a message: {Words.Cause(cause)}. {Words.Meaning(message)}",
                "IFT-009 8.2.10.5.3");
        }
        else if (call is { Record.HasEnded: false })
        {
            Follow(call, message, type);
            if (isRefusal)
                journal.End(call);
        }
    }

    private static bool? IsFromCaller(IsupMessageType type) => type switch
    {
        IsupMessageType.InitialAddress or IsupMessageType.SubsequentAddress => true,
        IsupMessageType.AddressComplete or IsupMessageType.Answer or IsupMessageType.Connect => false,
        _ => null,
    };

    private Call Open(TraceMessage message, Circuit circuit) =>
        _calls[circuit] = journal.Open(new Call(this, circuit, journal.NewCall(message)));

    private Call? OnInitialAddress(TraceMessage message, Circuit circuit, Call? earlier)
    {
        bool isDualSeizure = earlier is { Record: { HasStart: true, IsWhole: false, IsClearing: false }, CallerEnd: >= 0 }
            && message.End == 1 - earlier.CallerEnd;

        // The exchange with the higher point code keeps the even circuits; the other gives its call up without a REL.
        bool keepsEarlier = isDualSeizure && message.PointCodes is var (origin, destination)
            && origin > destination != (circuit.Number % 2 == 0);
        if (earlier is not null && !keepsEarlier)
            journal.End(earlier);

        var call = Open(message, circuit);
        (message.Call, message.IsFromCaller, call.CallerEnd) = (call.Record, true, message.End);
        (call.Record.HasStart, call.Record.Calling, call.Record.Called) = (true, message.Calling, message.Called?.TrimEnd('F'));
        if (isDualSeizure)
        {
            journal.Report(FindingKind.Glare, message,
                $"Both exchanges seized circuit {circuit.Number} at once: this IAM crossed the one in frame {earlier!.Record.FirstFrame}. "
                + "The one that does not control the circuit must try another.", "IFT-009 8.2.10.1");
        }

        if (keepsEarlier)
        {
            journal.End(call);
            _calls[circuit] = earlier!;
        }

        return call;
    }

    private void Follow(Call call, TraceMessage message, IsupMessageType type)
    {
        var record = call.Record;
        if (call.CallerEnd < 0 && message.End >= 0 && IsFromCaller(type) is { } isForward)
            call.CallerEnd = isForward ? message.End : 1 - message.End;
        message.Call = record;
        message.IsFromCaller = call.CallerEnd >= 0 && message.End >= 0 ? message.End == call.CallerEnd
            : IsFromCaller(type) ?? message.IsFromCaller;
        record.IsWhole |= record.HasStart && message.IsFromCaller == false;
        switch (type)
        {
            case IsupMessageType.SubsequentAddress: record.AddDigits(message.Called?.TrimEnd('F')); break;
            case IsupMessageType.AddressComplete: record.AlertedAt ??= message.Frame.Time; break;
            case IsupMessageType.Answer or IsupMessageType.Connect: record.Answer(message); break;
            case IsupMessageType.Release: OnRelease(call, message); break;
            case IsupMessageType.ReleaseComplete: journal.End(call); break;
        }
    }

    private void OnRelease(Call call, TraceMessage message)
    {
        if (!call.Record.IsClearing)
        {
            call.Record.BeginClearing(message);
            (call.Record.IsClearedByCaller, call.Release) = (message.IsFromCaller, message);
            if (message.Cause is { } cause && Words.IsNotable(cause, call.Record, message.IsFromCaller))
            {
                journal.Report(FindingKind.Cause, message,
                    $"{Words.Sender(message)} released the call with {Words.Cause(cause)}. {Words.Meaning(message)}",
                    message.Cic is null ? "Q.850" : "Q.850; IFT-009 8.2.3");
            }
        }
        else if (message is { End: >= 0, Cic: not null } && call.Release?.End == message.End && call.Record.HasStart)
        {
            journal.Report(FindingKind.Timer, message,
                $"T1 ran out: {Words.Sender(message)} had no RLC and sent REL again{Words.After(call.Release, message)}.",
                "IFT-009 8.2.10.6");
        }
    }

    private void OnReset(TraceMessage message, Circuit circuit)
    {
        // The repeats come within T17 or T23, at most 15 minutes apart.
        if (_resets.TryGetValue(circuit, out var earlier) && message.End >= 0 && earlier.End == message.End && earlier.Type == message.Type
            && !(message.Frame.Time - earlier.Frame.Time > TimeSpan.FromMinutes(16)))
        {
            journal.Report(FindingKind.Restart, message,
                $"{Words.Sender(message)} had no answer to {message.Name} for circuit {circuit.Number} and sent it "
                + $"again{Words.After(earlier, message)}.",
                "IFT-009 8.2.10.3");
        }

        if (_resets.Count == MaxResets)
            _resets.Clear();
        _resets[circuit] = message;

        int range = message.Type == (int)IsupMessageType.GroupReset ? (int)(message.Describe()[0].Find("Range")?.Number ?? 0) : 0;
        for (long cic = circuit.Number; cic <= circuit.Number + range; cic++)
        {
            if (!_calls.TryGetValue(circuit with { Number = cic }, out var call))
                continue;
            if (!call.Record.IsClearing)
            {
                call.Record.BeginClearing(message);
                call.Record.IsRestarted = true;
            }

            journal.End(call);
        }
    }

    private sealed class Call(IsupCalls owner, Circuit circuit, TraceCall record) : OpenCall(record)
    {
        public int CallerEnd { get; set; } = -1;

        public TraceMessage? Release { get; set; }

        public override void Forget() => owner._calls.Remove(circuit);
    }
}
