namespace IsdnStack.Q931.Services;

/// <summary>A ROSE component of a Facility element (Q.932 8.2.3.1).</summary>
public abstract record RoseComponent
{
    private protected RoseComponent()
    {
    }
}

/// <summary>Asks the far end to perform an operation.</summary>
/// <param name="InvokeId">Ties the reply to the request. It is signed.</param>
/// <param name="Code">The operation value.</param>
/// <param name="Argument">One BER value, or nothing.</param>
public sealed record InvokeComponent(int InvokeId, RoseCode Code, OctetString Argument = default) : RoseComponent
{
    /// <summary>The invocation of the receiver's that this one belongs to.</summary>
    public int? LinkedId { get; init; }
}

/// <summary>Reports that an operation succeeded.</summary>
/// <param name="InvokeId">The identifier of the request.</param>
/// <param name="Code">The operation value; it is sent only with a result.</param>
/// <param name="Result">One BER value, or nothing.</param>
public sealed record ResultComponent(int InvokeId, RoseCode? Code = null, OctetString Result = default) : RoseComponent;

/// <summary>Reports that an operation failed.</summary>
/// <param name="InvokeId">The identifier of the request.</param>
/// <param name="Code">The error value.</param>
/// <param name="Parameter">One BER value, or nothing.</param>
public sealed record ErrorComponent(int InvokeId, RoseCode Code, OctetString Parameter = default) : RoseComponent
{
    /// <summary>What the error value means.</summary>
    public ServiceError Error => ErrorCodes.ErrorOf(Code);
}

/// <summary>Reports that a component could not be understood.</summary>
/// <param name="InvokeId">The identifier of that component, if it could be read.</param>
/// <param name="Problem">What was wrong.</param>
public sealed record RejectComponent(int? InvokeId, RejectProblem Problem) : RoseComponent;

/// <summary>Octets that stood in the place of a component but are not one. They are written back unchanged.</summary>
/// <param name="InvokeId">The invoke identifier, if it could be read.</param>
/// <param name="Problem">The general problem to reject it with.</param>
/// <param name="Reason">What is wrong, in words.</param>
/// <param name="Octets">The octets as they came.</param>
public sealed record UnreadableComponent(int? InvokeId, RejectProblem Problem, string Reason, OctetString Octets) : RoseComponent;
