namespace IsdnStack.Q931.Services;

/// <summary>
/// An operation of a supplementary service, with its argument. One that is not an <see cref="Operation{TResult}"/> gets no result.
/// The same type serves every dialect that has the operation; members that a dialect lacks are not sent in it.
/// </summary>
public abstract record Operation
{
    private protected Operation()
    {
    }

    /// <summary>Whether it is an <see cref="Operation{TResult}"/>.</summary>
    public virtual bool HasResult => false;

    /// <summary>Whether the dialect has this operation.</summary>
    public bool ExistsIn(ServiceDialect dialect) => this is RawOperation || OperationTable.Of(dialect).Find(this) is not null;
}

/// <summary>An operation that the far end answers with a result or an error.</summary>
/// <typeparam name="TResult">What the result holds.</typeparam>
public abstract record Operation<TResult> : Operation
{
    private protected Operation()
    {
    }

    /// <inheritdoc/>
    public sealed override bool HasResult => true;
}

/// <summary>A result that says only that the operation succeeded.</summary>
public readonly record struct EmptyResult;

/// <summary>An operation that this library has no type for. Its result is one BER value, or nothing.</summary>
/// <param name="Code">The operation value.</param>
/// <param name="Argument">One BER value, or nothing.</param>
public sealed record RawOperation(RoseCode Code, OctetString Argument = default) : Operation<OctetString>;
