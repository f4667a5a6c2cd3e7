using IsdnStack.Hardware;

namespace IsdnStack.Fuzz;

/// <summary>The framing of the lines. An input is first noise on the line, and then a frame that must get through after it.</summary>
internal static class LineParsers
{
    private const int ShortestFrame = 3;

    private static readonly byte[] Line = new byte[2 * OctetStuffing.LongestEncoding];

    public static void Hdlc(ReadOnlySpan<byte> input)
    {
        var decoder = new HdlcDecoder();
        Feed(decoder.Decode, input[..(input.Length / 2)]);
        Feed(decoder.Decode, input[(input.Length / 2)..]);
        if (input.Length is < ShortestFrame or > Lines.MaxFrameLength)
            return;

        var encoder = new HdlcEncoder();
        int length = encoder.Read(Line);
        encoder.AddFrame(input);
        length += encoder.Read(Line.AsSpan(length));
        encoder.AddFlag();
        ReadOnlySpan<byte> timeslot = Line.AsSpan(0, length + encoder.Read(Line.AsSpan(length)));
        while (decoder.Decode(ref timeslot) is var result && (result != FrameResult.Frame || !decoder.Frame.SequenceEqual(input)))
            Require.That(result != FrameResult.NeedMore, "a frame gets through after any noise");
    }

    public static void SerialAndTdmoe(ReadOnlySpan<byte> input)
    {
        if (TdmoePacket.TryRead(input, out var packet, out var block))
            Require.That(block.Length == packet.Samples * packet.Timeslots, "a packet holds the samples that it claims");

        var decoder = new OctetStuffing();
        Feed(decoder.Decode, input);
        if (input.Length is < ShortestFrame or > Lines.MaxFrameLength)
            return;

        ReadOnlySpan<byte> octets = Line.AsSpan(0, OctetStuffing.Encode(input, Line));
        while (decoder.Decode(ref octets) is var result && (result != FrameResult.Frame || !decoder.Frame.SequenceEqual(input)))
            Require.That(result != FrameResult.NeedMore, "a frame gets through after any noise");
    }

    private delegate FrameResult Decode(ref ReadOnlySpan<byte> octets);

    private static void Feed(Decode decode, ReadOnlySpan<byte> octets)
    {
        for (var result = decode(ref octets); result != FrameResult.NeedMore;)
            result = decode(ref octets);
        Require.That(octets.IsEmpty, "a decoder asks for more only when it has taken everything");
    }
}
