using System.Formats.Asn1;

namespace IsdnStack.Q931.Services;

/// <summary>Reads and writes the four components (Q.932 8.2.3.1), leaving arguments, results and parameters as octets.</summary>
internal static class ComponentCodec
{
    private const int ProblemsOfAKind = 10;

    private static readonly Asn1Tag InvokeTag = Context(1);
    private static readonly Asn1Tag ResultTag = Context(2);
    private static readonly Asn1Tag ErrorTag = Context(3);
    private static readonly Asn1Tag RejectTag = Context(4);
    private static readonly Asn1Tag LinkedIdTag = Context(0);

    public static RoseComponent Read(BerNode node)
    {
        int? id = node.Children is [{ Problem: null } first, ..] && first.Has(Asn1Tag.Integer) ? first.AsInteger() : null;
        if (node.Problem is { } damage)
            return new UnreadableComponent(id, RejectProblem.BadlyStructuredComponent, damage, node.Encoded);
        if (node.Tag is not { TagClass: TagClass.ContextSpecific, TagValue: >= 1 and <= 4 })
            return new UnreadableComponent(
                null, RejectProblem.UnrecognizedComponent, $"no component has the tag {Words.Of(node.Tag)}", node.Encoded);

        BerNode[] parts = [.. node.Children.Skip(1)];
        RoseComponent? component = id switch
        {
            _ when node.Has(RejectTag) => ReadReject(id, parts),
            null => null,
            _ when node.Has(InvokeTag) => ReadInvoke(id.Value, parts),
            _ when node.Has(ResultTag) => ReadResult(id.Value, parts),
            _ => ReadCodeAndValue(parts) is var (code, parameter) ? new ErrorComponent(id.Value, code, parameter) : null,
        };
        return component
            ?? new UnreadableComponent(id, RejectProblem.MistypedComponent, "a part of the component is missing or mistyped", node.Encoded);
    }

    /// <summary>Whether the octets were meant as a reject, which is never itself rejected.</summary>
    public static bool IsReject(UnreadableComponent component) =>
        Asn1Tag.TryDecode(component.Octets.Span, out var tag, out _) && tag.HasSameClassAndValue(RejectTag);

    public static byte[] Write(RoseComponent component)
    {
        var writer = new AsnWriter(AsnEncodingRules.BER);
        switch (component)
        {
            case InvokeComponent invoke:
                WriteInvoke(writer, invoke);
                break;
            case ResultComponent result:
                WriteResult(writer, result);
                break;
            case ErrorComponent error:
                WriteError(writer, error);
                break;
            case RejectComponent reject:
                WriteReject(writer, reject);
                break;
            case UnreadableComponent unreadable:
                return unreadable.Octets.Span.ToArray();
        }

        return writer.Encode();
    }

    private static Asn1Tag Context(int number) => new(TagClass.ContextSpecific, number);

    private static InvokeComponent? ReadInvoke(int id, BerNode[] parts)
    {
        int? linkedId = parts is [var first, ..] && first.Has(LinkedIdTag) ? first.AsInteger() : null;
        return ReadCodeAndValue(linkedId is null ? parts : parts[1..]) is var (code, argument)
            ? new InvokeComponent(id, code, argument) { LinkedId = linkedId }
            : null;
    }

    private static ResultComponent? ReadResult(int id, BerNode[] parts) => parts switch
    {
        [] => new ResultComponent(id),
        [var pair] when pair.Has(Asn1Tag.Sequence) && ReadCodeAndValue(pair.Children) is var (code, result) => new(id, code, result),
        _ => null,
    };

    private static RejectComponent? ReadReject(int? id, BerNode[] parts) =>
        parts is [{ Tag: { TagClass: TagClass.ContextSpecific, TagValue: <= 3 } kind } problem]
        && problem.AsInteger() is >= 0 and < ProblemsOfAKind and int value
            ? new RejectComponent(id, (RejectProblem)((kind.TagValue * ProblemsOfAKind) + value))
            : null;

    private static (RoseCode, OctetString)? ReadCodeAndValue(IReadOnlyList<BerNode> parts) =>
        parts.Count is 1 or 2 && RoseCode.Read(parts[0]) is { } code
            ? (code, new OctetString(parts.Count == 2 ? parts[1].Encoded : default))
            : null;

    private static void WriteInvoke(AsnWriter writer, InvokeComponent invoke)
    {
        using var scope = writer.PushSequence(InvokeTag);
        writer.WriteInteger(invoke.InvokeId);
        if (invoke.LinkedId is { } linkedId)
            writer.WriteInteger(linkedId, LinkedIdTag);
        WriteCodeAndValue(writer, invoke.Code, invoke.Argument);
    }

    private static void WriteResult(AsnWriter writer, ResultComponent result)
    {
        using var scope = writer.PushSequence(ResultTag);
        writer.WriteInteger(result.InvokeId);
        if (result.Code is not { } code)
            return;
        using (writer.PushSequence())
            WriteCodeAndValue(writer, code, result.Result);
    }

    private static void WriteError(AsnWriter writer, ErrorComponent error)
    {
        using var scope = writer.PushSequence(ErrorTag);
        writer.WriteInteger(error.InvokeId);
        WriteCodeAndValue(writer, error.Code, error.Parameter);
    }

    private static void WriteReject(AsnWriter writer, RejectComponent reject)
    {
        using var scope = writer.PushSequence(RejectTag);
        if (reject.InvokeId is { } id)
            writer.WriteInteger(id);
        else
            writer.WriteNull();
        var (kind, value) = Math.DivRem((int)reject.Problem, ProblemsOfAKind);
        writer.WriteInteger(value, Context(kind));
    }

    private static void WriteCodeAndValue(AsnWriter writer, RoseCode code, OctetString value)
    {
        code.Write(writer);
        if (!value.IsEmpty)
            writer.WriteEncodedValue(value.Span);
    }
}
