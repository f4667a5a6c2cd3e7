namespace IsdnStack.Isup.Broadband;

/// <summary>Compatibility information with and without its extension bits.</summary>
internal static class InstructionOctets
{
    public static MessageInstructions OfMessage(ReadOnlySpan<byte> octets) => new(BitField.Pack(octets) & 0x7F);

    public static ParameterInstructions OfParameter(ReadOnlySpan<byte> octets) => new(BitField.Pack(octets) & 0x7F7F);

    public static byte[] Write(MessageInstructions instructions) => BitsPart.Group(instructions.Bits);

    public static byte[] Write(ParameterInstructions instructions) => BitsPart.Group(instructions.Bits, hasSecond: true);
}
