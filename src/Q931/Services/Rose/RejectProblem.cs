namespace IsdnStack.Q931.Services;

/// <summary>Why a component was rejected. The tens give the kind of problem and the units its value, as in Q.932's RejectProblem.</summary>
public enum RejectProblem
{
    /// <summary>The component is none of the four types.</summary>
    UnrecognizedComponent = 0,

    /// <summary>The component lacks a part, or has one of the wrong type.</summary>
    MistypedComponent = 1,

    /// <summary>The component breaks the rules of BER.</summary>
    BadlyStructuredComponent = 2,

    /// <summary>The invoke identifier is still in use.</summary>
    DuplicateInvocation = 10,

    /// <summary>The receiver does not know the operation.</summary>
    UnrecognizedOperation = 11,

    /// <summary>The argument does not have the operation's syntax.</summary>
    MistypedArgument = 12,

    /// <summary>The receiver has too many operations in hand.</summary>
    ResourceLimitation = 13,

    /// <summary>The receiver is releasing the connection.</summary>
    ReleaseInProgress = 14,

    /// <summary>The linked identifier names no invocation in progress.</summary>
    UnrecognizedLinkedId = 15,

    /// <summary>The linked invocation allows no linked operations.</summary>
    LinkedResponseUnexpected = 16,

    /// <summary>The linked invocation does not allow this linked operation.</summary>
    UnexpectedLinkedOperation = 17,

    /// <summary>A result names no invocation in progress.</summary>
    ResultOfUnrecognizedInvocation = 20,

    /// <summary>The operation reports no result.</summary>
    ResultUnexpected = 21,

    /// <summary>The result does not have the operation's syntax.</summary>
    MistypedResult = 22,

    /// <summary>An error names no invocation in progress.</summary>
    ErrorOfUnrecognizedInvocation = 30,

    /// <summary>The operation reports no errors.</summary>
    ErrorResponseUnexpected = 31,

    /// <summary>The receiver does not know the error.</summary>
    UnrecognizedError = 32,

    /// <summary>The operation does not report this error.</summary>
    UnexpectedError = 33,

    /// <summary>The error's parameter does not have its syntax.</summary>
    MistypedParameter = 34,
}
