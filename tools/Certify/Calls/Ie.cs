using System.Text;

namespace IsdnStack.Certify;

/// <summary>Information elements as octets, coded from Q.931 4.5.</summary>
internal static class Ie
{
    public const int IndicatedChannels = 0;
    public const int SingleInterface = 6;
    public const int AllInterfaces = 7;

    public static byte[] SendingComplete => [0xA1];

    public static byte[] Data => Of(ElementId.BearerCapability, 0x88, 0x90);

    public static byte[] Video => Of(ElementId.BearerCapability, 0x98, 0x90);

    public static byte[] AnyChannel => Of(ElementId.ChannelIdentification, 0xA3);

    public static byte[] NoChannel => Of(ElementId.ChannelIdentification, 0xA0);

    /// <summary>A reserved identifier that a receiver may skip.</summary>
    public static byte[] Unknown => [0x5A, 1, 0x80];

    /// <summary>A reserved identifier whose high bits say "comprehension required" (table 4-3, note 5).</summary>
    public static byte[] UnknownRequired => [0x0A, 1, 0x80];

    public static byte[] Of(ElementId id, params byte[] content) => [(byte)id, (byte)content.Length, .. content];

    public static byte[] Speech(SpanType span) => Of(ElementId.BearerCapability, 0x80, 0x90, LawOf(span));

    public static byte[] Audio(SpanType span) => Of(ElementId.BearerCapability, 0x90, 0x90, LawOf(span));

    public static byte[] Cause(int value) => Of(ElementId.Cause, 0x80, (byte)(0x80 | value));

    public static byte[] State(CallState state) => Of(ElementId.CallState, (byte)state);

    public static byte[] Channel(int number, bool exclusive = true) => Channels([number], exclusive);

    public static byte[] Channels(int[] numbers, bool exclusive) => Of(
        ElementId.ChannelIdentification,
        [(byte)(exclusive ? 0xA9 : 0xA1), 0x83, .. numbers[..^1].Select(number => (byte)number), (byte)(0x80 | numbers[^1])]);

    public static byte[] Progress(int description) => Of(ElementId.ProgressIndicator, 0x81, (byte)(0x80 | description));

    public static byte[] Display(string text) => Of(ElementId.Display, Ia5(text));

    /// <summary>Type unknown, ISDN numbering plan.</summary>
    public static byte[] Called(string digits) => Of(ElementId.CalledPartyNumber, [0x81, .. Ia5(digits)]);

    /// <param name="digits">The number.</param>
    /// <param name="presentation">Octet 3a without its extension bit.</param>
    public static byte[] Calling(string digits, int presentation = 0) =>
        Of(ElementId.CallingPartyNumber, [0x01, (byte)(0x80 | presentation), .. Ia5(digits)]);

    public static byte[] RestartClass(int value) => Of(ElementId.RestartIndicator, (byte)(0x80 | value));

    public static byte[] Ia5(string text) => Encoding.Latin1.GetBytes(text);

    private static byte LawOf(SpanType span) => span == SpanType.E1 ? (byte)0xA3 : (byte)0xA2;
}
