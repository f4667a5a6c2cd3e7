using IsdnStack.Core;
using IsdnStack.Q931.Services;

namespace IsdnStack.Pbx;

/// <summary>An operation of the far end's, from its arrival to its one answer.</summary>
/// <param name="link">Where it came.</param>
/// <param name="request">What came.</param>
/// <param name="opensConnection">Whether a connection without a B channel was opened for it, which is useless once it fails.</param>
internal sealed class IncomingRequest(RoseLink link, RoseRequest request, bool opensConnection)
{
    private QueuedTimer<Action>? _timer;
    private bool _isAnswered;

    public RoseLink Link => link;

    public RoseRequest Request => request;

    private TrunkLoop Loop => link.Trunk.Loop;

    private CauseValue? CauseOfFailure => opensConnection ? CauseValue.FacilityRejected : null;

    /// <summary>Starts the time that the application has to answer.</summary>
    public void Supervise()
    {
        if (request.AwaitsReply && link.Trunk.ResponseTimeout != Timeout.InfiniteTimeSpan)
            Loop.Timers.Start(_timer = new QueuedTimer<Action>(OnNeglected), Loop.Now + link.Trunk.ResponseTimeout);
    }

    public bool Accept(object result, CauseValue? clearWith) => Answer(endpoint => endpoint.Accept(request, result), clearWith);

    public bool Refuse(ServiceError error, CauseValue? clearWith) =>
        Answer(endpoint => endpoint.Refuse(request, error), clearWith ?? CauseOfFailure);

    public bool Decline() => Answer(
        endpoint => endpoint.Decline(request),
        request.Interpretation == Interpretation.ClearCall || opensConnection ? CauseValue.FacilityNotImplemented : null);

    public void RejectForOverload() => Answer(endpoint => endpoint.Reject(request, RejectProblem.ResourceLimitation), CauseOfFailure);

    /// <summary>The handler threw. That costs its call, and nothing else.</summary>
    public void Fail(Exception error)
    {
        link.Trunk.Log.ServiceHandlerFailed(link.Trunk.Name, request.Operation.GetType().Name, error);
        if (!request.AwaitsReply || !Refuse(ServiceError.ResourceUnavailable, CauseValue.TemporaryFailure))
            _ = link.Call?.HangUpAsync(CauseValue.TemporaryFailure);
    }

    private void OnNeglected()
    {
        if (Refuse(ServiceError.ResourceUnavailable, CauseValue.RecoveryOnTimerExpiry))
            link.Trunk.Log.ServiceNeglected(link.Trunk.Name, request.Operation.GetType().Name);
    }

    private bool Answer(Func<RoseEndpoint, byte[]?> reply, CauseValue? clearWith)
    {
        using (Loop.Enter())
        {
            if (_isAnswered)
                return false;

            byte[]? content = reply(link.Endpoint);
            _isAnswered = true;
            if (_timer is not null)
                Loop.Timers.Stop(_timer);
            if (!link.HasEnded)
                link.Reply(content, clearWith);
            return !link.HasEnded;
        }
    }
}
