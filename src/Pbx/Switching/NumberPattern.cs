using System.Numerics;
using IsdnStack.Core;

namespace IsdnStack.Pbx;

/// <summary>The pattern of a <see cref="NumberRule"/>: for each place, the set of keys that it takes.</summary>
internal sealed class NumberPattern
{
    private const int MaxLength = 256;

    private readonly int[] _places;
    private readonly bool _isOpen;

    public NumberPattern(string text)
    {
        if (text.Length > MaxLength)
            throw new ArgumentException($"A number pattern has at most {MaxLength} characters, not {text.Length}.");

        _isOpen = text.EndsWith('.');
        List<int> places = [];
        for (var rest = text.AsSpan(0, text.Length - (_isOpen ? 1 : 0)); !rest.IsEmpty;)
        {
            int length = rest[0] == '[' ? Math.Max(rest.IndexOf(']') + 1, 1) : 1;
            int keys = length == 1 ? KeysOf(rest[0]) : KeysOf(rest[1..(length - 1)]);
            places.Add(keys != 0 ? keys : throw Mistake(text, rest[..length]));
            rest = rest[length..];
        }

        _places = [.. places];
        if (ShortestMatch > DialString.MaxDigits)
        {
            throw new ArgumentException(
                $"The pattern '{text}' needs {ShortestMatch} digits, but a number has at most {DialString.MaxDigits}.");
        }
    }

    public int ShortestMatch => _places.Length + (_isOpen ? 1 : 0);

    public NumberFit Fit(string digits)
    {
        if (!DialString.IsValid(digits) || (!_isOpen && digits.Length > _places.Length))
            return NumberFit.None;

        for (int i = 0; i < Math.Min(digits.Length, _places.Length); i++)
        {
            if ((_places[i] & Bit(digits[i])) == 0)
                return NumberFit.None;
        }

        return digits.Length < ShortestMatch ? NumberFit.Incomplete : _isOpen ? NumberFit.Extensible : NumberFit.Complete;
    }

    /// <summary>Negative if this takes fewer keys than the other at the first place where they differ in that.</summary>
    public int CompareBreadth(NumberPattern other)
    {
        int order = 0;
        for (int i = 0; order == 0 && i <= Math.Max(_places.Length, other._places.Length); i++)
            order = BreadthAt(i) - other.BreadthAt(i);
        return order;
    }

    private static int Bit(char key) => DialString.Keys.IndexOf(key) is >= 0 and var index ? 1 << index : 0;

    private static int Range(char first, char last) => first <= last ? (Bit(last) << 1) - Bit(first) : 0;

    private static int KeysOf(char symbol) => symbol switch
    {
        'X' or 'x' => Range('0', '9'),
        'Z' or 'z' => Range('1', '9'),
        'N' or 'n' => Range('2', '9'),
        _ => Bit(symbol),
    };

    private static int KeysOf(ReadOnlySpan<char> set)
    {
        int all = 0;
        while (!set.IsEmpty)
        {
            bool isRange = set is [>= '0' and <= '9', '-', >= '0' and <= '9', ..];
            int keys = isRange ? Range(set[0], set[2]) : Bit(set[0]);
            if (keys == 0)
                return 0;
            all |= keys;
            set = set[(isRange ? 3 : 1)..];
        }

        return all;
    }

    private static ArgumentException Mistake(string pattern, ReadOnlySpan<char> part) => new(SafeText.Escape(
        $"The pattern '{pattern}' cannot have '{part}' there. Use digits, * and #, X (0-9), Z (1-9), N (2-9), a set such as [1-35], "
        + "and a dot at the end for one or more further digits."));

    private int BreadthAt(int place) => place < _places.Length ? BitOperations.PopCount((uint)_places[place]) : _isOpen ? int.MaxValue : 0;
}
