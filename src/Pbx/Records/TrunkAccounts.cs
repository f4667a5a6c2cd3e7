using IsdnStack.Q931;

namespace IsdnStack.Pbx;

/// <summary>
/// Turns what happens on a trunk into call records and metrics. It runs in the trunk's turn, so it only counts and queues.
/// </summary>
internal sealed class TrunkAccounts
{
    private readonly Trunk _trunk;
    private readonly CallRecordFile? _records;
    private readonly TrunkMetrics? _metrics;

    public TrunkAccounts(Trunk trunk, TrunkOptions options)
    {
        (_trunk, _records) = (trunk, options.IsMirror ? null : options.CallRecords);
        _metrics = options.IsMirror ? null : TrunkMetrics.For(options.Meters);
        _metrics?.Add(trunk);
    }

    public void OnEnded(Call call)
    {
        // These carry only a service's operations, such as message waiting.
        if (call.Kind == CallKind.Register || (call.Kind == CallKind.Signalling && _trunk.Profile.IsSymmetric))
            return;

        if (_metrics is { CountsCalls: true })
            _metrics.CountCall(_trunk, call.IsIncoming, call.End!.Value, call.EndTime - call.AnswerTime, call.AnswerTime - call.StartTime);
        if (!call.IsOnward)
            Record(call);
    }

    public void Record(Call call) => _records?.Write(CallRecord.Of(call));

    public void OnUpdate(in TrunkUpdate update)
    {
        if (update is not { Kind: TrunkUpdateKind.CallRefused, Cause: { } cause } || update.Message?.Type == MessageType.Register)
            return;

        var record = CallRecord.OfRefusal(_trunk, update.Message, cause, _trunk.Time.GetUtcNow());
        _metrics?.CountCall(_trunk, isIncoming: true, record.End, talkTime: null, answerDelay: null);
        _records?.Write(record);
    }

    public void OnClosed() => _metrics?.Remove(_trunk);
}
