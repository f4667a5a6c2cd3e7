using IsdnStack.Core;
using IsdnStack.Q931;

namespace IsdnStack.Pbx;

/// <summary>Which numbers something applies to, and how they are rewritten.</summary>
public sealed class NumberRule
{
    /// <summary>A rule that leaves its numbers as they are.</summary>
    /// <param name="pattern">
    /// Digits, <c>*</c> and <c>#</c> stand for themselves; <c>X</c> is 0 to 9, <c>Z</c> 1 to 9, <c>N</c> 2 to 9 and <c>[1-35]</c> a set.
    /// A dot at the end is one or more further digits. The empty pattern takes a call without a number.
    /// </param>
    /// <exception cref="ArgumentException">The pattern is wrong; the message says where.</exception>
    public NumberRule(string pattern) => (Pattern, Places) = (pattern, new NumberPattern(pattern));

    /// <summary>The pattern, as it was written.</summary>
    public string Pattern { get; }

    /// <summary>The only type of number that the rule takes; by default any.</summary>
    public NumberType? ForType { get; init; }

    /// <summary>How many leading digits are removed. It is at most the length of the shortest number that fits.</summary>
    public int Strip
    {
        get;
        init => field = value >= 0 && value <= Places.ShortestMatch
            ? value
            : throw new ArgumentException($"Strip must be from 0 to {Places.ShortestMatch} for the pattern '{Pattern}', not {value}.");
    }

    /// <summary>The digits that are then put in front.</summary>
    public string Prefix
    {
        get;
        init => field = DialString.IsValid(value)
            ? value
            : throw new ArgumentException($"Prefix must be up to {DialString.MaxDigits} digits, not '{SafeText.Escape(value)}'.");
    } = "";

    /// <summary>The type of the rewritten number; by default unchanged.</summary>
    public NumberType? NewType { get; init; }

    /// <summary>The numbering plan of the rewritten number; by default unchanged.</summary>
    public NumberingPlan? NewPlan { get; init; }

    internal NumberPattern Places { get; }

    /// <summary>A rule that leaves its numbers as they are.</summary>
    public static implicit operator NumberRule(string pattern) => new(pattern);

    /// <summary>Whether the rule takes this as a whole number.</summary>
    public bool Matches(string digits, NumberType type = NumberType.Unknown) => Fit(digits, type) >= NumberFit.Extensible;

    /// <summary>The number rewritten, or as it is if the rule does not take it.</summary>
    public CalledPartyNumber Rewrite(CalledPartyNumber number) => Matches(number.Digits, number.Type)
        ? new CalledPartyNumber(Prefix + number.Digits[Strip..], NewType ?? number.Type, NewPlan ?? number.Plan)
        : number;

    /// <summary>A caller's number rewritten, or as it is if the rule does not take it. Its presentation stays.</summary>
    public CallingPartyNumber? Rewrite(CallingPartyNumber? number)
    {
        if (number is not { } calling)
            return null;

        var (digits, type, plan) = Rewrite(new CalledPartyNumber(calling.Digits, calling.Type, calling.Plan));
        return calling with { Digits = digits, Type = type, Plan = plan };
    }

    /// <summary>The pattern.</summary>
    public override string ToString() => Pattern;

    internal NumberFit Fit(string digits, NumberType type) => ForType is null || ForType == type ? Places.Fit(digits) : NumberFit.None;
}
