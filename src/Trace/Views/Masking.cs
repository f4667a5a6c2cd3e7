using System.Text.RegularExpressions;
using IsdnStack.Core;

namespace IsdnStack.Trace;

/// <summary>Replaces numbers and names at the same length, in the octets as in the summary: digits by 0 and all else by x.</summary>
internal static partial class Masking
{
    public static string? Mask(string? text) => text is null ? null : string.Concat(text.Select(letter => (char)Mask(letter)));

    public static TraceMessage Mask(TraceMessage message)
    {
        if (message.IsRoutine)
            return message;

        byte[] octets = message.Frame.Octets.ToArray();
        var fields = message.Describe().SelectMany(root => root.Flatten()).ToList();
        foreach (var field in fields.Where(field => field.IsPersonal))
            Mask(octets.AsSpan(field.Offset, field.Length), isPacked: message.Frame.Layer >= TraceLayer.Mtp2 && IsPacked(field));

        // In a damaged frame a number may be taken for something else, or for nothing at all.
        if (fields.Exists(field => field.Problem is not null))
        {
            int header = fields.Find(field => field.Name == "Message type") is { } type ? type.Offset + 1 : message.Name is null ? 0 : 3;
            if (message.Frame.Layer >= TraceLayer.Mtp2 ? message.Cause is null : message.Protocol == TraceLayer.Lapd)
                Mask(octets.AsSpan(Math.Min(header, octets.Length)), isPacked: true);
            else
                MaskText(octets.AsSpan(Math.Min(header, octets.Length)));
        }

        var masked = message with
        {
            Called = Mask(message.Called),
            Calling = Mask(message.Calling),
            Keypad = Mask(message.Keypad),
            PartyName = Mask(message.PartyName),
        };
        return masked.Reframe(message.Frame with { Octets = octets });
    }

    private static int Mask(int code) => code is >= '0' and <= '9' ? '0' : 'x';

    // Packed digits show as about two characters an octet.
    private static bool IsPacked(Field field) => field.Text is null || field.Text.Length >= (2 * field.Length) - 1;

    // The end-of-number signal of packed digits, 15, says nothing of the party.
    private static void Mask(Span<byte> octets, bool isPacked)
    {
        foreach (ref byte octet in octets)
            octet = (byte)(isPacked ? ((octet & 0x0F) == 0x0F ? 0x0F : 0) | (octet >= 0xF0 ? 0xF0 : 0) : Mask(octet));
    }

    private static void MaskText(Span<byte> octets)
    {
        foreach (Match run in Text().Matches(System.Text.Encoding.Latin1.GetString(octets)))
            Mask(octets.Slice(run.Index, run.Length), isPacked: false);
    }

    [GeneratedRegex("[0-9]{2,}|[A-Za-z]{3,}")]
    private static partial Regex Text();
}
