using System.Text.RegularExpressions;
using IsdnStack.Core;

namespace IsdnStack.Trace;

/// <summary>Replaces numbers and names at the same length, in the octets as in the summary: digits by 0 and all else by x.</summary>
internal static partial class Masking
{
    private const int LongestCode = 3;
    private const int LongestQ931Header = 5;

    public static string? Mask(string? text) => text is null ? null : string.Concat(text.Select(letter => (char)Mask(letter)));

    public static TraceMessage Mask(TraceMessage message)
    {
        if (message.IsRoutine)
            return message;

        byte[] octets = message.Frame.Octets.ToArray();
        var fields = message.Describe().SelectMany(root => root.Flatten()).ToList();
        bool isSs7 = message.Frame.Layer >= TraceLayer.Mtp2;
        foreach (var field in fields.Where(field => field.IsPersonal || (message.Protocol == TraceLayer.Isup && MayHoldNumber(field))))
            Mask(octets.AsSpan(field.Offset, field.Length), isPacked: isSs7 && IsPacked(field));
        if (message.Protocol == TraceLayer.Isup)
            MaskUndescribed(octets, message.Offset, fields);
        else if (message.Protocol == TraceLayer.Q931)
            MaskText(octets, message.Frame.Octets.Span, message.Offset + LongestQ931Header, LongNumber());

        // In a damaged frame a number may be taken for something else, or for nothing at all.
        if (fields.Exists(field => field.Problem is not null))
        {
            int header = fields.Find(field => field.Name == "Message type") is { } type ? type.Offset + 1 : message.Name is null ? 0 : 3;
            if (isSs7 && fields.Find(field => field.Name == "Cause value") is { } cause)
                header = cause.Offset + 1;
            if (isSs7 || message.Protocol == TraceLayer.Lapd)
                Mask(octets.AsSpan(Math.Min(header, octets.Length)), isPacked: true);
            else
                MaskText(octets, message.Frame.Octets.Span, header, Text());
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

    // Octets that the ISUP decoder gives as plain hex, and that are more than a code or a timer's name.
    private static bool MayHoldNumber(Field field) => field is { Name: "Diagnostic" or "Content", Length: > LongestCode };

    // A wrong pointer or length leaves octets that no parameter shows, and the message may still look sound. The pointers stay.
    private static void MaskUndescribed(byte[] octets, int start, List<Field> fields)
    {
        const int MostPointers = 3;
        bool[] isShown = new bool[octets.Length];
        foreach (var field in fields.Where(field => field.Children.Count == 0))
            isShown.AsSpan(field.Offset, field.Length).Fill(true);
        foreach (var field in fields.Where(field => field.Children.Count > 0 && field.Offset >= start))
            isShown.AsSpan(field.Offset..Math.Max(field.Offset, field.Children[0].Offset)).Fill(true);

        int first = Array.IndexOf(isShown, false, start);
        for (int i = first; first >= 0 && i < octets.Length; i++)
        {
            if (!isShown[i] && (i >= first + MostPointers || isShown.AsSpan(first..i).Contains(true)))
                octets[i] = 0;
        }
    }

    // Packed digits show as about two characters an octet.
    private static bool IsPacked(Field field) => field.Text is null || field.Text.Length >= (2 * field.Length) - 1;

    // The end-of-number signal of packed digits, 15, says nothing of the party.
    private static void Mask(Span<byte> octets, bool isPacked)
    {
        foreach (ref byte octet in octets)
            octet = (byte)(isPacked ? ((octet & 0x0F) == 0x0F ? 0x0F : 0) | (octet >= 0xF0 ? 0xF0 : 0) : Mask(octet));
    }

    private static void MaskText(Span<byte> octets, ReadOnlySpan<byte> original, int start, Regex pattern)
    {
        foreach (Match run in pattern.Matches(System.Text.Encoding.Latin1.GetString(original), Math.Min(start, original.Length)))
            Mask(octets.Slice(run.Index, run.Length), isPacked: false);
    }

    // A wrong tag can make a number pass for another value without any fault showing.
    [GeneratedRegex("[0-9]{5,}")]
    private static partial Regex LongNumber();

    // Digits, letters, and the letters of other scripts in UTF-8.
    [GeneratedRegex(@"[0-9]{2,}|[A-Za-z]{3,}|(?:[\xC2-\xDF][\x80-\xBF]){2,}|(?:[\xE0-\xEF][\x80-\xBF]{2}){2,}")]
    private static partial Regex Text();
}
