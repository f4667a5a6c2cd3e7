using IsdnStack.Q931.Services;

namespace IsdnStack.Pbx;

/// <summary>An operation brought no result. If none of the three reasons is set, no reply came in time or the trunk was closed.</summary>
public sealed class ServiceFailedException : Exception
{
    private ServiceFailedException(string message)
        : base(message)
    {
    }

    /// <summary>The error, if the far end refused it.</summary>
    public ServiceError? Error { get; private init; }

    /// <summary>The problem, if the far end did not understand the request, or this end the reply.</summary>
    public RejectProblem? Problem { get; private init; }

    /// <summary>Why the call was cleared, if that came before any reply.</summary>
    public CallEnd? End { get; private init; }

    internal static ServiceFailedException For(Operation operation, RoseOutcome? outcome, CallEnd? end) =>
        new($"{operation.GetType().Name} failed: " + (outcome, end) switch
        {
            ({ Error: { } error }, _) => $"the far end refused it with {error}.",
            ({ Problem: RejectProblem.UnrecognizedOperation }, _) => "the far end does not know it. Check the switch type.",
            ({ Problem: { } problem }, _) => $"it was rejected with {problem}.",
            (not null, _) => "the far end did not reply in time.",
            (_, not null) => $"before any reply the call was {end}.",
            _ => "the trunk was closed.",
        })
        {
            Error = outcome?.Error,
            Problem = outcome?.Problem,
            End = outcome is null ? end : null,
        };
}
