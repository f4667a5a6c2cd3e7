using IsdnStack.Core;

namespace IsdnStack.Trace;

/// <summary>The columns in which a field is shown.</summary>
internal static class FieldText
{
    /// <summary>A field's octets, or those before its first part if it has parts.</summary>
    public static ReadOnlySpan<byte> OwnOctets(Field field, ReadOnlySpan<byte> frame)
    {
        int end =
            Math.Min(field.Children.Count == 0 ? field.Offset + field.Length : field.Children.Min(child => child.Offset), frame.Length);
        return end > field.Offset ? frame[field.Offset..end] : default;
    }

    public static string Hex(ReadOnlySpan<byte> octets) =>
        string.Join(' ', Convert.ToHexStringLower(octets).Chunk(2).Select(pair => new string(pair)));

    /// <summary>Such as ".01. ...." for a field of two bits; nothing for one of whole octets.</summary>
    public static string Bits(Field field, ReadOnlySpan<byte> frame)
    {
        if (field.Mask == 0xFF || field.Offset >= frame.Length)
            return "";

        char[] bits = frame[field.Offset].ToString("b8", null).ToCharArray();
        for (int i = 0; i < bits.Length; i++)
            bits[i] = (field.Mask & (0x80 >> i)) == 0 ? '.' : bits[i];
        return new string(bits).Insert(4, " ");
    }

    /// <summary>The meaning and the code. A field with parts has its identifier as its code, which the octets show already.</summary>
    public static string Value(Field field, string lead = "") => (field.Text, field.Children.Count == 0 ? field.Number : null) switch
    {
        (null, null) => "",
        (null, var number) => $"{lead}{number}",
        (var text, null) => $"{lead}{text}",
        var (text, number) when text == $"{number}" || text.EndsWith($" {number})", StringComparison.Ordinal) => $"{lead}{text}",
        var (text, number) => $"{lead}{text} ({number})",
    };
}
