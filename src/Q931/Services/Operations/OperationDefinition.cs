using System.Formats.Asn1;

namespace IsdnStack.Q931.Services;

/// <summary>One operation of one dialect: its value, its name in the standard and the syntax of its argument and result.</summary>
internal sealed record OperationDefinition(RoseCode Code, string Name, Syntax<Operation> Argument, Syntax<object>? Result)
{
    public static OperationDefinition Notice<T>(RoseCode code, string name, Syntax<T> argument)
        where T : Operation => new(code, name, argument.As<Operation>(), null);

    public static OperationDefinition Request<T, TResult>(RoseCode code, string name, Syntax<T> argument, Syntax<TResult> result)
        where T : Operation<TResult> => new(code, name, argument.As<Operation>(), result.As<object>());

    public Operation ReadArgument(BerNode? node, Reading reading) => Argument.ReadChecked(node, "Argument", reading);

    public object ReadResult(BerNode? node, Reading reading) =>
        Result is null ? reading.Fail<object>($"{Name} has no result") : Result.ReadChecked(node, "Result", reading);

    public byte[] WriteArgument(Operation operation) => Write(Argument, operation, Name);

    public byte[] WriteResult(object result) => Result?.Fits(result) == true
        ? Write(Result, result, $"The result of {Name}")
        : throw new ArgumentException($"{Name} has no result of the type {result.GetType().Name}.", nameof(result));

    private static byte[] Write<T>(Syntax<T> syntax, T value, string label)
    {
        var writer = new AsnWriter(AsnEncodingRules.BER);
        syntax.Write(writer, value, label, null);
        return writer.Encode();
    }
}
