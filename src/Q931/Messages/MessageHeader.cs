using System.Runtime.CompilerServices;

namespace IsdnStack.Q931;

/// <summary>The discriminator, the call reference and the message type (4.2 to 4.4).</summary>
internal static class MessageHeader
{
    public const int MaxLength = 5;

    /// <summary>
    /// Writes a header whose reference is known to fit, into at least <see cref="MaxLength"/> octets. Returns its length.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Write(Span<byte> destination, CallReference reference, MessageType type, ProtocolDiscriminator discriminator)
    {
        var header = destination[..MaxLength];
        header[0] = (byte)discriminator;
        header[1] = (byte)reference.Length;
        header[2] = (byte)((reference.Flag ? 0x80 : 0) | (reference.Length == 2 ? reference.Value >> 8 : reference.Value));
        header[3] = (byte)reference.Value;

        // After a shorter reference, the type takes the place of what was not needed.
        header[reference.Length + 2] = (byte)type < 0x80 ? (byte)type : MessageTypeOctet.Write(discriminator, type);
        return reference.Length + 3;
    }
}
