using System.Text;
using System.Text.Unicode;

namespace IsdnStack.Q931.Services;

/// <summary>The character sets of names (ECMA-164).</summary>
internal static class NameText
{
    public const int MaxLength = 50;
    public const int Utf8Set = 9;

    private const int BmpSet = 8;

    // Values 3 to 7 name ISO 8859-2, -3, -4, -5 and -7.
    private static readonly int[] CodePages = [28592, 28593, 28594, 28595, 28597];

    /// <summary>Without a character set the standard says ISO 8859-1, but software PBXs send UTF-8, which its form gives away.</summary>
    public static string Decode(ReadOnlySpan<byte> octets, int? characterSet)
    {
        var encoding = characterSet switch
        {
            >= 3 and <= 7 => CodePagesEncodingProvider.Instance.GetEncoding(CodePages[characterSet.Value - 3])!,
            BmpSet => Encoding.BigEndianUnicode,
            Utf8Set => Encoding.UTF8,
            null or 0 when Utf8.IsValid(octets) => Encoding.UTF8,
            _ => Encoding.Latin1,
        };
        return encoding.GetString(octets).TrimEnd('\0', ' ');
    }

    public static bool IsLatin1(string text) => !text.AsSpan().ContainsAnyExceptInRange('\0', '\u00FF');

    public static byte[] ToLatin1(string text) => Encoding.Latin1.GetBytes(text, 0, Math.Min(text.Length, MaxLength));

    /// <summary>As many whole characters as fit.</summary>
    public static byte[] ToUtf8(string text)
    {
        Span<byte> octets = stackalloc byte[MaxLength];
        Utf8.FromUtf16(text, octets, out _, out int length);
        return octets[..length].ToArray();
    }
}
