using System.Diagnostics.CodeAnalysis;
using IsdnStack.Core;
using IsdnStack.Q931;

namespace IsdnStack.Pbx;

/// <summary>How digits fit a <see cref="NumberPlan{TTarget}"/>.</summary>
public enum NumberFit
{
    /// <summary>No number begins with them.</summary>
    None,

    /// <summary>They are the beginning of a number.</summary>
    Incomplete,

    /// <summary>They are a number, and the beginning of a longer one.</summary>
    Extensible,

    /// <summary>They are a number, and no further digit could be.</summary>
    Complete,
}

/// <summary>Where a number leads.</summary>
/// <param name="Fit">How it fits the plan.</param>
/// <param name="Target">What its rule was added with, if <see cref="IsFound"/>.</param>
/// <param name="Number">The number, rewritten if <see cref="IsFound"/>.</param>
public readonly record struct NumberMatch<TTarget>(NumberFit Fit, TTarget? Target, CalledPartyNumber Number)
    where TTarget : notnull
{
    /// <summary>Whether a rule takes the number as it stands.</summary>
    [MemberNotNullWhen(true, nameof(Target))]
    public bool IsFound => Fit >= NumberFit.Extensible;

    /// <summary>The cause with which to refuse a number that was not found: 28 if it is too short, otherwise 1.</summary>
    public CauseValue Refusal => Fit == NumberFit.Incomplete ? CauseValue.InvalidNumberFormat : CauseValue.UnallocatedNumber;
}

/// <summary>Rules that lead from a called number to a target. Every member may be used from any thread.</summary>
/// <remarks>
/// Of the rules that take a number, the narrowest wins, compared from the first digit on: <c>112</c> before <c>1XX</c> before <c>1.</c>.
/// Between equals, one with <see cref="NumberRule.ForType"/> wins, and then the first added.
/// </remarks>
public sealed class NumberPlan<TTarget>
    where TTarget : notnull
{
    private readonly Lock _gate = new();
    private (NumberRule Rule, TTarget Target)[] _entries = [];

    /// <summary>Adds a rule.</summary>
    /// <exception cref="ArgumentException">There is one for the same pattern and type, so this one would never be used.</exception>
    public NumberPlan<TTarget> Add(NumberRule rule, TTarget target)
    {
        lock (_gate)
        {
            var sameType = _entries.Where(entry => entry.Rule.ForType == rule.ForType);
            if (sameType.Any(entry => entry.Rule.Pattern.Equals(rule.Pattern, StringComparison.OrdinalIgnoreCase)))
                throw new ArgumentException($"The number plan has the pattern '{rule.Pattern}' twice. Remove one.");

            int place = _entries.TakeWhile(entry => !Precedes(rule, entry.Rule)).Count();
            _entries = [.. _entries[..place], (rule, target), .. _entries[place..]];
        }

        return this;
    }

    /// <summary>Looks a number up. A closing <c>#</c> is dropped, unless the number is a service code that begins with * or #.</summary>
    public NumberMatch<TTarget> Match(CalledPartyNumber number)
    {
        number = number with { Digits = number.Digits is [>= '0' and <= '9', .., '#'] ? number.Digits[..^1] : number.Digits ?? "" };
        NumberMatch<TTarget>? found = null;
        bool mayContinue = false;
        foreach (var (rule, target) in Volatile.Read(ref _entries))
        {
            var fit = rule.Fit(number.Digits, number.Type);
            if (found is null && fit >= NumberFit.Extensible)
                found = new NumberMatch<TTarget>(fit, target, rule.Rewrite(number));

            // 112 goes through at once, although "1." would take a longer number.
            mayContinue |= fit == NumberFit.Incomplete;
        }

        return found is { } match
            ? match with { Fit = mayContinue ? NumberFit.Extensible : match.Fit }
            : new NumberMatch<TTarget>(mayContinue ? NumberFit.Incomplete : NumberFit.None, default, number);
    }

    /// <summary>Looks up an incoming call's number, asking for digits in overlap until it is complete or cannot become so.</summary>
    /// <remarks>An extensible number ends with Sending complete, <c>#</c> or T302. The call is never cleared here.</remarks>
    /// <returns>The match; not found if the call was cleared meanwhile.</returns>
    public async Task<NumberMatch<TTarget>> CollectAsync(Call call, CancellationToken cancellationToken = default)
    {
        // A caller that has said so sends no more, so this is read before the digits.
        bool isComplete = call.IsNumberComplete;
        var called = call.Called;
        var match = Match(called);

        // The North American switch types dial en bloc without saying so.
        if (isComplete || IsSettled(match) || (match.IsFound && !call.Trunk.Profile.SendsSendingComplete))
            return match;

        var collecting = call.CollectDigitsAsync(digits => IsSettled(Match(called with { Digits = digits })), cancellationToken);
        return await collecting.ConfigureAwait(false)
            ? Match(call.Called)
            : new NumberMatch<TTarget>(NumberFit.Incomplete, default, call.Called);
    }

    private static bool IsSettled(NumberMatch<TTarget> match) => match.Fit is NumberFit.None or NumberFit.Complete;

    private static bool Precedes(NumberRule rule, NumberRule other) => rule.Places.CompareBreadth(other.Places) is var order
        && (order < 0 || (order == 0 && rule.ForType is not null && other.ForType is null));
}
