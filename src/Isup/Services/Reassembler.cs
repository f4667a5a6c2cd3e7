using IsdnStack.Core;

namespace IsdnStack.Isup;

/// <summary>Joins one call's segments of application information, within a size limit, a count limit and a timer.</summary>
internal sealed class Reassembler(Relation relation, Clearing clearing, CircuitCall call)
{
    private const int MaxOpen = 8;
    private const int ErrorContext = 0;
    private const byte UnidentifiedContext = 1;
    private const byte ReassemblyError = 2;

    private readonly Dictionary<(int Context, int? Reference), Sequence> _open = [];
    private readonly List<ApplicationTransport> _held = [];

    public void Receive(ApplicationTransport segment)
    {
        if (segment.Context != ErrorContext && relation.Options.ApplicationContexts?.Contains(segment.Context) == false)
        {
            Fail(segment, UnidentifiedContext, "is for a context that is not accepted here");
            return;
        }

        var sequence = Take(segment);
        if (!segment.IsSubsequentSegment)
            Begin(segment, interrupted: sequence);
        else if (sequence is null || !sequence.IsContinuedBy(segment))
            Fail(sequence?.First ?? segment, ReassemblyError, "has a segment out of sequence");
        else
            Append(sequence, segment);
    }

    /// <summary>Hands over what was complete before the call was offered.</summary>
    public void DeliverHeld()
    {
        foreach (var information in _held)
            relation.Events.Enqueue(new IsupEvent(IsupEventKind.ApplicationData, call.Cic) { Call = call, Data = information });
        _held.Clear();
    }

    public void Abandon()
    {
        foreach (var sequence in _open.Values)
            sequence.Timer.StopAll();
        _open.Clear();
    }

    private void Begin(ApplicationTransport first, Sequence? interrupted)
    {
        if (interrupted is not null)
            Fail(interrupted.First, ReassemblyError, "was interrupted by a new sequence");
        if (call.State >= IsupCallState.Releasing)
            return;

        if (first.SegmentsToFollow > ApplicationSegments.MaxFollowing
            || (first.SegmentsToFollow > 0 && first.SegmentationReference is null))
        {
            Fail(first, ReassemblyError, "begins with a segment that is not valid");
        }
        else if (_held.Count == MaxOpen || (first.SegmentsToFollow > 0 && _open.Count == MaxOpen))
        {
            Fail(first, ReassemblyError, $"is more than the {MaxOpen} sequences that a call may have open");
        }
        else
        {
            var sequence = new Sequence(first, new TimerSet(relation.Clockwork, _ => OnTimeout(first)));
            sequence.Timer.Start(Ss7Timer.Reassembly);
            Append(sequence, first);
        }
    }

    private void Append(Sequence sequence, ApplicationTransport segment)
    {
        sequence.Data.AddRange(segment.Data.Span);
        sequence.Remaining = segment.SegmentsToFollow;
        if (sequence.Remaining > 0 && sequence.Data.Count <= ApplicationSegments.MaxLength)
        {
            _open[KeyOf(segment)] = sequence;
            return;
        }

        sequence.Timer.StopAll();
        if (sequence.Data.Count > ApplicationSegments.MaxLength)
        {
            Fail(sequence.First, ReassemblyError, $"is longer than {ApplicationSegments.MaxLength} octets");
            return;
        }

        _held.Add(sequence.First with { Data = sequence.Data.ToArray(), SegmentsToFollow = 0, SegmentationReference = null });
        if (call.IsKnownToApplication)
            DeliverHeld();
    }

    private static (int Context, int? Reference) KeyOf(ApplicationTransport segment) => (segment.Context, segment.SegmentationReference);

    /// <summary>Removes the open sequence that a segment belongs to. Its timer runs on only if the segment continues it.</summary>
    private Sequence? Take(ApplicationTransport segment)
    {
        if (_open.Remove(KeyOf(segment), out var sequence) && !sequence.IsContinuedBy(segment))
            sequence.Timer.StopAll();
        return sequence;
    }

    private void OnTimeout(ApplicationTransport first)
    {
        _open.Remove(KeyOf(first));
        Fail(first, ReassemblyError, "was not completed in time");
    }

    // The sender's instruction indicators say what follows. An error report never brings another.
    private void Fail(ApplicationTransport first, byte reason, string what)
    {
        var circuit = call.Circuit!;
        relation.Alert(circuit.Cic, $"application information of context {first.Context} {what}, and is discarded");
        if (first.SendsNotification && first.Context != ErrorContext)
        {
            byte[] report = [.. ApplicationTransportFormat.ContextOctets(first.Context), (byte)(ExtendedOctets.Last | reason)];
            relation.Send(circuit.Cic, ApplicationSegments.Carrying(new ApplicationTransport(ErrorContext, report)));
        }

        if (first.ReleasesCall)
            clearing.Release(circuit, reason == UnidentifiedContext ? CauseValue.ServiceNotImplemented : CauseValue.ProtocolError);
    }

    private sealed record Sequence(ApplicationTransport First, TimerSet Timer)
    {
        public List<byte> Data { get; } = [];

        public int Remaining { get; set; }

        public bool IsContinuedBy(ApplicationTransport segment) => segment.IsSubsequentSegment && segment.SegmentsToFollow == Remaining - 1;
    }
}
