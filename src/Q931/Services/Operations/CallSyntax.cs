using static IsdnStack.Q931.Services.Addressing;
using static IsdnStack.Q931.Services.Asn;
using static IsdnStack.Q931.Services.OperationDefinition;

namespace IsdnStack.Q931.Services;

/// <summary>
/// User-to-user signalling (ETSI EN 300 286), closed user group (EN 300 138), malicious call identification (EN 300 130), and call
/// completion at the T reference point (EN 300 359, EN 301 065).
/// </summary>
internal static class CallSyntax
{
    private const string Ccbs = "0.4.0.359.2.";

    private static readonly Syntax<bool> Retention = Asn.Boolean.Labelled("Retention supported") with { WhenAbsent = () => false };

    public static OperationDefinition[] Etsi { get; } =
    [
        Request(new(1), "userUserService", Sequence<UserToUserRequest>(m => new(
            m.Required("Service", Integer(1, 3).Implicit(1), o => o.Service),
            m.Required("Preferred", Asn.Boolean.Implicit(2), o => o.IsPreferred))), Nothing(default(EmptyResult))),
        Notice(new(2), "cUGcall", Sequence<ClosedUserGroupCall>(m => new(
            OutgoingAccess: m.Defaulted("Outgoing access", Asn.Boolean.Implicit(1), o => o.OutgoingAccess),
            Index: m.Optional("Index", Integer(0, short.MaxValue).Implicit(2), o => o.Index)))),
        Request(new(3), "mCIDRequest", Nothing(new IdentifyMaliciousCall()), Nothing(default(EmptyResult))),
        Request(new(Ccbs + 1), "cCBS-T-Request", Completion(onNoReply: false), Retention),
        Notice(new(Ccbs + 2), "cCBS-T-Call", Nothing(new CompletionCall())),
        Notice(new(Ccbs + 3), "cCBS-T-Suspend", Nothing(new CompletionSuspend())),
        Notice(new(Ccbs + 4), "cCBS-T-Resume", Nothing(new CompletionResume())),
        Notice(new(Ccbs + 5), "cCBS-T-RemoteUserFree", Nothing(new CompletionUserFree())),
        Notice(new(Ccbs + 6), "cCBS-T-Available", Nothing(new CompletionAvailable())),
        Request(new("0.4.0.1065.2.1"), "cCNR-T-Request", Completion(onNoReply: true), Retention),
    ];

    private static Syntax<CompletionRequest> Completion(bool onNoReply) => Sequence<CompletionRequest>(m => new(
        m.Required("Destination address", Address, o => o.Destination),
        m.Required("Q.931 elements", Elements, o => o.Elements),
        onNoReply)
    {
        SupportsRetention = m.Defaulted("Retention supported", Asn.Boolean.Implicit(1), o => o.SupportsRetention),
        IsPresentationAllowed = m.Optional("Presentation allowed", Asn.Boolean.Implicit(2), o => o.IsPresentationAllowed),
        Origin = m.Optional("Originating address", Address, o => o.Origin),
    }).When(o => o.OnNoReply == onNoReply);
}
