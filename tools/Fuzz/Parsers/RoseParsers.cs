using IsdnStack.Q931.Services;

namespace IsdnStack.Fuzz;

/// <summary>The content of a Facility element.</summary>
internal static class RoseParsers
{
    private const byte Constructed = 0x20, MostDepth = 12;

    private static readonly ServiceDialect[] Dialects = Enum.GetValues<ServiceDialect>();

    /// <summary>How operation codes begin: a local value, then the identifiers of ECMA, of ETSI's services and of National ISDN.</summary>
    private static readonly byte[][] CodePrefixes =
    [
        [], [0x2B, 0x0C, 0x09], [0x04, 0x00, 0x82, 0x71, 0x01], [0x04, 0x00, 0x85, 0x69, 0x01], [0x2A, 0x86, 0x48, 0xCE, 0x15, 0x00],
    ];

    public static void Content(ReadOnlySpan<byte> input) => Check(input, Dialects[input.Length % Dialects.Length]);

    /// <summary>
    /// A dialect and a kind of component, an operation code, and a tree without lengths: a tag with a short value, or a constructed
    /// tag with members up to a zero. Every mutation of that is well-formed BER, so it gets to the operations' own syntax.
    /// </summary>
    public static void Operation(ReadOnlySpan<byte> input)
    {
        var script = new Script(input);
        var (dialect, isResult) = (script.Pick(Dialects), script.Below(3) == 2);
        byte[] prefix = script.Pick(CodePrefixes);
        byte[] body = [.. Wrap(prefix.Length == 0 ? 2 : 6, [.. prefix, script.Next()]), .. Tree(ref script, 0)];
        byte[] content = [0x91, .. isResult ? Wrap(0xA2, [2, 1, 1, .. Wrap(0x30, body)]) : Wrap(0xA1, [2, 1, 1, .. body])];
        Check(content.AsSpan(0, Math.Min(content.Length, FacilityContent.MaxLength)), dialect);
    }

    public static IEnumerable<byte[]> OperationSeeds() =>
        from dialect in Enumerable.Range(0, Dialects.Length)
        from kind in (byte[])[0, 2]
        from prefix in Enumerable.Range(0, CodePrefixes.Length)
        from code in Enumerable.Range(0, prefix < 2 ? 128 : 12)
        select (byte[])[(byte)dialect, kind, (byte)prefix, (byte)code, 0x30, 0x0A, 1, 1, 0x80, 2, 0x31, 0x32, 0xA1, 0x02, 1, 1];

    private static void Check(ReadOnlySpan<byte> content, ServiceDialect dialect)
    {
        var element = new Field("Facility", 0, content.Length);
        FacilityDecoder.For(dialect)(element, content, 0);
        Require.FieldsWithin(element, content.Length);

        var endpoint = new RoseEndpoint(dialect);
        if (content is [_, 0xA2 or 0xA3 or 0xA4, ..])
            endpoint.TryInvoke(new RawOperation(new RoseCode(1)), Instant.Never, endpoint, out _);
        foreach (var request in endpoint.Receive(content).OfType<RoseRequest>())
            endpoint.Decline(request);
    }

    private static byte[] Tree(ref Script script, int depth)
    {
        byte tag = script.Next();
        if (tag == 0)
            return [];
        if ((tag & Constructed) == 0 || depth == MostDepth)
            return Wrap(tag, script.Octets(24));

        List<byte> members = [];
        while (Tree(ref script, depth + 1) is { Length: > 0 } member)
            members.AddRange(member);
        return Wrap(tag, [.. members]);
    }

    private static byte[] Wrap(int tag, ReadOnlySpan<byte> value) =>
        value.Length < 0x80 ? [(byte)tag, (byte)value.Length, .. value] : [(byte)tag, 0x81, (byte)value.Length, .. value];
}
