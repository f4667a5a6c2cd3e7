namespace IsdnStack.Q931.Services;

/// <summary>What a <see cref="RoseEndpoint"/> reports.</summary>
public abstract record RoseEvent
{
    private protected RoseEvent()
    {
    }
}

/// <summary>The far end invoked an operation. An unknown one comes as a <see cref="RawOperation"/>.</summary>
/// <param name="InvokeId">The far end's identifier for it.</param>
/// <param name="Operation">The operation and its argument.</param>
/// <param name="Interpretation">What the far end wants done if this end does not serve the operation.</param>
/// <param name="AwaitsReply">Whether the operation is known to have a result, so that it must be accepted, refused or declined.</param>
public sealed record RoseRequest(int InvokeId, Operation Operation, Interpretation Interpretation, bool AwaitsReply) : RoseEvent;

/// <summary>An operation that this end invoked has ended. With no result, error or problem, its time ran out.</summary>
/// <param name="Operation">The operation.</param>
/// <param name="Tag">What was given to <see cref="RoseEndpoint.TryInvoke"/>; null for a notice that was refused.</param>
public sealed record RoseOutcome(Operation Operation, object? Tag) : RoseEvent
{
    /// <summary>The result, of the operation's result type, if it succeeded.</summary>
    public object? Result { get; init; }

    /// <summary>The error, if the far end refused it.</summary>
    public ServiceError? Error { get; init; }

    /// <summary>The problem, if the far end rejected the request or this end rejected the reply.</summary>
    public RejectProblem? Problem { get; init; }
}

/// <summary>Something received could not be used.</summary>
/// <param name="Reason">What was wrong, in words.</param>
/// <param name="Reply">The content of a Facility element that rejects it, to be sent; null if none is due.</param>
public sealed record RoseFault(string Reason, byte[]? Reply) : RoseEvent;
