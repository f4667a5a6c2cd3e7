using System.Buffers;
using IsdnStack.Core;

namespace IsdnStack.Pbx;

/// <summary>What the digits of a number may be, in a call and in a number plan.</summary>
internal static class DialString
{
    public const int MaxDigits = 32;
    public const string Keys = "0123456789*#ABCD";

    private static readonly SearchValues<char> KeySet = SearchValues.Create(Keys);

    public static bool IsValid(ReadOnlySpan<char> digits) => digits.Length <= MaxDigits && !digits.ContainsAnyExcept(KeySet);

    /// <summary>The digits, if they are valid.</summary>
    /// <exception cref="ArgumentException">They are not.</exception>
    public static string Check(string digits) => IsValid(digits)
        ? digits
        : throw new ArgumentException(digits.Length > MaxDigits
            ? $"A number has at most {MaxDigits} digits, not {digits.Length}."
            : $"'{SafeText.Escape(digits)}' is not a number. Use digits, * and #, without spaces or dashes.");
}
