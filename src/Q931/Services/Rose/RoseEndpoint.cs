using System.Diagnostics.CodeAnalysis;
using IsdnStack.Core;

namespace IsdnStack.Q931.Services;

/// <summary>
/// One end of the remote operations on one call reference (Q.932 6, X.880). It does no I/O and reads no clock: methods that
/// send return the content of a Facility element, which the caller puts into a message.
/// </summary>
/// <param name="dialect">Whose operation values the line uses.</param>
public sealed class RoseEndpoint(ServiceDialect dialect)
{
    /// <summary>The most operations that may await a reply, in each direction.</summary>
    public const int MaxOutstanding = 16;

    /// <summary>
    /// The identifier of names, which are sent without an endpoint. Those below it are used in turn, and all fit one octet.
    /// </summary>
    internal const int NameInvokeId = 127;

    private readonly OperationTable _table = OperationTable.Of(dialect);
    private readonly List<Invocation> _awaited = [];
    private readonly List<Invocation> _recentNotices = [];
    private readonly List<RoseRequest> _inHand = [];
    private int _lastId;

    /// <summary>When <see cref="HandleTimeout"/> is next due.</summary>
    public Instant NextDeadline => _awaited.Aggregate(Instant.Never, (first, invocation) => Instant.Min(first, invocation.Deadline));

    /// <summary>Invokes an operation without waiting for a reply. An error or a reject that comes back is still reported.</summary>
    /// <exception cref="NotSupportedException">The dialect has no such operation.</exception>
    /// <exception cref="ArgumentException">A value in the operation has no coding, or it does not fit in an element.</exception>
    public byte[] Notify(Operation operation)
    {
        byte[] facility = WriteInvoke(dialect, operation, NextId(), isNotice: true);
        if (_recentNotices.Count == MaxOutstanding)
            _recentNotices.RemoveAt(0);
        _recentNotices.Add(new Invocation(_lastId, operation, Instant.Never, null));
        return facility;
    }

    /// <summary>Invokes an operation. Exactly one <see cref="RoseOutcome"/> with <paramref name="tag"/> follows.</summary>
    /// <returns>False if <see cref="MaxOutstanding"/> operations await replies.</returns>
    /// <exception cref="NotSupportedException">The dialect has no such operation.</exception>
    /// <exception cref="ArgumentException">A value in the operation has no coding, or it does not fit in an element.</exception>
    public bool TryInvoke(Operation operation, Instant deadline, object tag, [NotNullWhen(true)] out byte[]? facility)
    {
        facility = _awaited.Count < MaxOutstanding ? WriteInvoke(dialect, operation, NextId(), isNotice: false) : null;
        if (facility is not null)
            _awaited.Add(new Invocation(_lastId, operation, deadline, tag));
        return facility is not null;
    }

    /// <summary>Forgets an invocation that could not be sent. No outcome follows.</summary>
    public void Withdraw(object tag) => _awaited.RemoveAll(invocation => invocation.Tag == tag);

    /// <summary>Answers a request with its result, which has the operation's result type.</summary>
    /// <exception cref="ArgumentException">The result has another type, has no coding or does not fit in an element.</exception>
    public byte[] Accept(RoseRequest request, object result)
    {
        var (code, value) = (request.Operation, result) switch
        {
            (RawOperation raw, OctetString octets) => (raw.Code, octets),
            _ => WriteResult(_table.Require(request.Operation), result),
        };
        return Finish(request, new ResultComponent(request.InvokeId, value.IsEmpty ? null : code, value));
    }

    /// <summary>Answers a request with an error.</summary>
    public byte[] Refuse(RoseRequest request, ServiceError error) =>
        Finish(request, new ErrorComponent(request.InvokeId, ErrorCodes.CodeOf(error)));

    /// <summary>Rejects a request, for example for want of resources.</summary>
    public byte[] Reject(RoseRequest request, RejectProblem problem) => Finish(request, new RejectComponent(request.InvokeId, problem));

    /// <summary>
    /// Treats a request as unknown, as its interpretation asks: null if it is to be dropped, else a reject.
    /// With <see cref="Interpretation.ClearCall"/> the caller sends that in a clearing message.
    /// </summary>
    public byte[]? Decline(RoseRequest request)
    {
        byte[] reject = Reject(request, RejectProblem.UnrecognizedOperation);
        return request.Interpretation == Interpretation.Discard ? null : reject;
    }

    /// <summary>Takes the content of a received Facility element and gives what its components mean, in order.</summary>
    public IReadOnlyList<RoseEvent> Receive(ReadOnlySpan<byte> content)
    {
        var facility = FacilityContent.Read(content);
        if (facility.Problem is { } problem)
            return [new RoseFault(problem, null)];

        return [.. facility.Components.SelectMany(component => component switch
        {
            InvokeComponent invoke => [OnInvoke(invoke, facility)],
            ResultComponent result => OnResult(result, facility),
            ErrorComponent error => [OnError(error)],
            RejectComponent reject => [OnReject(reject)],
            _ => [OnUnreadable((UnreadableComponent)component)],
        })];
    }

    /// <summary>
    /// Ends the invocations whose deadlines have come. <see cref="Instant.Never"/> ends them all, as when the call is gone.
    /// </summary>
    public IReadOnlyList<RoseOutcome> HandleTimeout(Instant now)
    {
        RoseOutcome[] expired = [.. _awaited.Where(invocation => invocation.Deadline <= now).Select(invocation => invocation.Outcome)];
        _awaited.RemoveAll(invocation => invocation.Deadline <= now);
        return expired;
    }

    internal static byte[] WriteInvoke(ServiceDialect dialect, Operation operation, int id, bool isNotice)
    {
        if (operation is RawOperation raw)
            return FacilityContent.For(dialect, new InvokeComponent(id, raw.Code, raw.Argument), isNotice).Write();

        var definition = OperationTable.Of(dialect).Require(operation);
        var invoke = new InvokeComponent(id, OperationTable.CodeOf(definition, dialect), definition.WriteArgument(operation));
        return FacilityContent.For(dialect, invoke, isNotice).Write();
    }

    private (RoseCode, OctetString) WriteResult(OperationDefinition definition, object result) =>
        (OperationTable.CodeOf(definition, dialect), definition.WriteResult(result));

    private int NextId()
    {
        do
            _lastId = (_lastId % (NameInvokeId - 1)) + 1;
        while (_awaited.Exists(invocation => invocation.Id == _lastId));
        _recentNotices.RemoveAll(notice => notice.Id == _lastId);
        return _lastId;
    }

    private byte[] Finish(RoseRequest request, RoseComponent reply)
    {
        byte[] facility = FacilityContent.For(dialect, reply).Write();
        _inHand.RemoveAll(other => ReferenceEquals(other, request));
        return facility;
    }

    private RoseEvent OnInvoke(InvokeComponent invoke, FacilityContent facility)
    {
        int id = invoke.InvokeId;
        if (_inHand.Exists(request => request.InvokeId == id))
            return Fault(id, RejectProblem.DuplicateInvocation, $"invoke identifier {id} is still in use");
        if (invoke.LinkedId is { } linkedId && LinkProblem(linkedId) is { } linkProblem)
            return Fault(id, linkProblem, $"operation {invoke.Code} is linked to {linkedId}");

        // A DMS-100 offers its own services in each SETUP and expects silence from those who lack them.
        var interpretation =
            facility.Interpretation ?? (facility.ServiceIdentifier is null ? Interpretation.Reject : Interpretation.Discard);
        if (_table.Find(invoke.Code, facility) is not { } definition)
            return new RoseRequest(id, new RawOperation(invoke.Code, invoke.Argument), interpretation, AwaitsReply: false);

        var reading = new Reading();
        var operation = definition.ReadArgument(BerNode.ReadOptional(invoke.Argument), reading);
        if (reading.Problem is not null)
            return Fault(id, RejectProblem.MistypedArgument, $"{definition.Name}: {reading.Problem}");

        var request = new RoseRequest(id, operation, interpretation, AwaitsReply: definition.Result is not null);
        if (request.AwaitsReply && _inHand.Count == MaxOutstanding)
            return Fault(id, RejectProblem.ResourceLimitation, $"{MaxOutstanding} operations already await replies");
        if (request.AwaitsReply)
            _inHand.Add(request);
        return request;
    }

    // None of the operations that have types here has linked ones.
    private RejectProblem? LinkProblem(int linkedId) => Find(linkedId) switch
    {
        null => RejectProblem.UnrecognizedLinkedId,
        { Operation: RawOperation } => null,
        _ => RejectProblem.LinkedResponseUnexpected,
    };

    private RoseEvent[] OnResult(ResultComponent result, FacilityContent facility)
    {
        int id = result.InvokeId;
        if (Take(id) is not { } invocation)
            return [Fault(id, RejectProblem.ResultOfUnrecognizedInvocation, $"a result came for {id}, which awaits none")];
        if (invocation.Operation is RawOperation)
            return [invocation.Outcome with { Result = result.Result }];

        var definition = _table.Require(invocation.Operation);
        var reading = new Reading();
        object value = result.Code is { } code && _table.Find(code, facility) != definition
            ? reading.Fail<object>($"the result names operation {code}")
            : definition.ReadResult(BerNode.ReadOptional(result.Result), reading);
        if (reading.Problem is null)
            return [invocation.Outcome with { Result = value }];

        var problem = definition.Result is null ? RejectProblem.ResultUnexpected : RejectProblem.MistypedResult;
        var fault = Fault(id, problem, $"{definition.Name}: {reading.Problem}");
        return invocation.Tag is null ? [fault] : [fault, invocation.Outcome with { Problem = problem }];
    }

    private RoseEvent OnError(ErrorComponent error)
    {
        if (Take(error.InvokeId) is { } invocation)
            return new RoseOutcome(invocation.Operation, invocation.Tag) { Error = error.Error };
        return Fault(error.InvokeId, RejectProblem.ErrorOfUnrecognizedInvocation, $"an error came for {error.InvokeId}, which awaits none");
    }

    // A reject of a result or an error carries the far end's identifier, which may equal one of ours.
    private RoseEvent OnReject(RejectComponent reject)
    {
        if (reject is { Problem: < RejectProblem.ResultOfUnrecognizedInvocation, InvokeId: { } id } && Take(id) is { } invocation)
            return new RoseOutcome(invocation.Operation, invocation.Tag) { Problem = reject.Problem };
        return new RoseFault($"the far end rejected a component: {Words.Of(reject.Problem)}", null);
    }

    private RoseFault OnUnreadable(UnreadableComponent component) =>
        ComponentCodec.IsReject(component)
            ? new RoseFault(component.Reason, null)
            : Fault(component.InvokeId, component.Problem, component.Reason);

    private RoseFault Fault(int? id, RejectProblem problem, string reason) =>
        new($"{Words.Of(problem)}: {reason}", FacilityContent.For(dialect, new RejectComponent(id, problem)).Write());

    private Invocation? Find(int id) => _awaited.Concat(_recentNotices).FirstOrDefault(candidate => candidate.Id == id);

    private Invocation? Take(int id)
    {
        var invocation = Find(id);
        _awaited.RemoveAll(candidate => candidate.Id == id);
        _recentNotices.RemoveAll(candidate => candidate.Id == id);
        return invocation;
    }

    private sealed record Invocation(int Id, Operation Operation, Instant Deadline, object? Tag)
    {
        public RoseOutcome Outcome => new(Operation, Tag);
    }
}
