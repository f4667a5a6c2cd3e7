using IsdnStack.Core;
using IsdnStack.Q931.Services;

namespace IsdnStack.Pbx;

/// <summary>An operation that the far end invoked. One that has a result must be accepted, refused or declined, once.</summary>
/// <typeparam name="TOperation">The operation's type.</typeparam>
public interface IServiceRequest<out TOperation>
    where TOperation : Operation
{
    /// <summary>The operation and its argument.</summary>
    TOperation Operation { get; }

    /// <summary>The call or the connection without a B channel that it came on; null on the dummy call reference.</summary>
    Call? Call { get; }

    /// <summary>Answers with an error.</summary>
    /// <param name="reason">The error.</param>
    /// <param name="clearWith">Clears the call with this cause, and puts the answer into the clearing message.</param>
    /// <returns>False if it is too late: the request has been answered or has timed out, or its call has ended.</returns>
    bool Refuse(ServiceError reason, CauseValue? clearWith = null);

    /// <summary>Treats the operation as unknown: it is dropped or rejected, or the call is cleared, as the far end asked.</summary>
    /// <inheritdoc cref="Refuse" path="/returns"/>
    bool Decline();

    internal bool AcceptWith(object result, CauseValue? clearWith);
}

/// <summary>The answers that only an operation with a result allows.</summary>
public static class ServiceRequestExtensions
{
    /// <summary>Answers that the operation succeeded.</summary>
    /// <param name="request">The request.</param>
    /// <param name="clearWith">Clears the call with this cause, and puts the answer into the clearing message.</param>
    /// <inheritdoc cref="IServiceRequest{TOperation}.Refuse" path="/returns"/>
    public static bool Accept(this IServiceRequest<Operation<EmptyResult>> request, CauseValue? clearWith = null) =>
        request.AcceptWith(default(EmptyResult), clearWith);

    /// <summary>Answers with the operation's result.</summary>
    /// <param name="request">The request.</param>
    /// <param name="result">The result.</param>
    /// <param name="clearWith">Clears the call with this cause, and puts the answer into the clearing message.</param>
    /// <inheritdoc cref="IServiceRequest{TOperation}.Refuse" path="/returns"/>
    /// <exception cref="ArgumentException">The result has no coding. The request is still open.</exception>
    public static bool Accept<TResult>(this IServiceRequest<Operation<TResult>> request, TResult result, CauseValue? clearWith = null)
        where TResult : notnull => request.AcceptWith(result, clearWith);
}

internal sealed class ServiceRequest<TOperation>(IncomingRequest incoming) : IServiceRequest<TOperation>
    where TOperation : Operation
{
    public TOperation Operation => (TOperation)incoming.Request.Operation;

    public Call? Call => incoming.Link.Call;

    public bool Refuse(ServiceError reason, CauseValue? clearWith = null) => incoming.Refuse(reason, clearWith);

    public bool Decline() => incoming.Decline();

    public bool AcceptWith(object result, CauseValue? clearWith) => incoming.Accept(result, clearWith);
}
