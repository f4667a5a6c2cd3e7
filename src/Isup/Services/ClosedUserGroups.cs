using IsdnStack.Core;
using P = IsdnStack.Isup.IsupParameters;

namespace IsdnStack.Isup;

/// <summary>A subscriber's place in one closed user group.</summary>
/// <param name="Group">The group.</param>
/// <param name="BarsIncomingCalls">Whether members of the group may not call the subscriber.</param>
public readonly record struct CugMembership(InterlockCode Group, bool BarsIncomingCalls = false);

/// <summary>How the destination treats a call (IFT-009 table 34).</summary>
/// <param name="Call">Whether it goes on as a call within the group.</param>
/// <param name="Refusal">The cause to release it with; null if it goes on.</param>
public readonly record struct CugVerdict(CugCallIndicator Call, CauseValue? Refusal = null);

/// <summary>The closed user group service (IFT-009 9.3). The exchange keeps its subscribers' data and passes it in.</summary>
public static class ClosedUserGroups
{
    /// <summary>Makes an IAM that of a call within a group (9.3.2.1). Returns the IAM.</summary>
    public static IsupMessage Within(this IsupMessage initialAddress, InterlockCode group, bool allowsOutgoingAccess = false)
    {
        var optional = initialAddress.Get(P.OptionalForwardCallIndicators).GetValueOrDefault() with
        {
            Cug = AccessOf(allowsOutgoingAccess),
        };
        var forward = initialAddress.Get(P.ForwardCallIndicators).GetValueOrDefault();
        bool needsIsup = !allowsOutgoingAccess || forward.Preference == IsupPreference.Required;
        return initialAddress.Set(P.InterlockCode, group).Set(P.OptionalForwardCallIndicators, optional)
            .Set(P.ForwardCallIndicators, forward with { Preference = needsIsup ? IsupPreference.Required : IsupPreference.Preferred });
    }

    /// <summary>
    /// The destination's check (9.3.2.3). With no memberships it is also that of a network without the service (table 33).
    /// </summary>
    /// <param name="initialAddress">The call's IAM.</param>
    /// <param name="memberships">The called subscriber's groups.</param>
    /// <param name="hasIncomingAccess">Whether that subscriber takes calls from outside its groups.</param>
    public static CugVerdict Check(
        IsupMessage initialAddress, IReadOnlyCollection<CugMembership> memberships, bool hasIncomingAccess = false)
    {
        var kind = initialAddress.Get(P.OptionalForwardCallIndicators)?.Cug;
        bool mayLeave = kind != CugCallIndicator.OutgoingAccessNotAllowed;
        var group = kind >= CugCallIndicator.OutgoingAccessAllowed ? initialAddress.Get(P.InterlockCode) : null;
        var matches = memberships.Where(membership => membership.Group == group).ToList();
        if (matches is [{ BarsIncomingCalls: false }, ..])
            return new(AccessOf(mayLeave && hasIncomingAccess));
        if (mayLeave && (hasIncomingAccess || memberships.Count == 0))
            return new(CugCallIndicator.None);
        return new(CugCallIndicator.None, matches.Count > 0 ? CauseValue.IncomingCallsBarredWithinCug : CauseValue.UserNotMemberOfCug);
    }

    private static CugCallIndicator AccessOf(bool mayLeave) =>
        mayLeave ? CugCallIndicator.OutgoingAccessAllowed : CugCallIndicator.OutgoingAccessNotAllowed;
}
