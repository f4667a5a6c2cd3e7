using static IsdnStack.Q931.Services.Addressing;
using static IsdnStack.Q931.Services.Asn;
using static IsdnStack.Q931.Services.OperationDefinition;

namespace IsdnStack.Q931.Services;

/// <summary>Diversion, deflection and rerouting (ETSI EN 300 207, ECMA-174).</summary>
internal static class DiversionSyntax
{
    private static readonly Syntax<DiversionProcedure> Procedure = Enumerated<DiversionProcedure>();
    private static readonly Syntax<DiversionNotification> Notification = Enumerated<DiversionNotification>();
    private static readonly Syntax<DiversionReason> Reason = Enumerated<DiversionReason>();

    private static readonly Syntax<DiversionReason> QsigReason = Reason.Map(reason => reason, reason => reason switch
    {
        DiversionReason.DeflectionAlerting => DiversionReason.NoReply,
        DiversionReason.DeflectionImmediate => DiversionReason.Unconditional,
        _ => reason,
    });

    private static readonly PartyAddress AllNumbers = new("all");

    private static readonly Syntax<PartyAddress> ServedUserNr = Choice(
        Null(AllNumbers, "all numbers").When(number => ReferenceEquals(number, AllNumbers)), Number);

    public static OperationDefinition[] Etsi { get; } =
    [
        Request(new(7), "activationDiversion", Sequence<ActivateDiversion>(m => new(EtsiForwarding(m, o => o.Forwarding))
        {
            NoReplySeconds = m.Optional("No reply timer", Integer(1, 180), o => o.NoReplySeconds),
        }), Nothing(default(EmptyResult))),
        Request(new(8), "deactivationDiversion", Sequence<DeactivateDiversion>(m => new(
            Procedure: m.Required("Procedure", Procedure, o => o.Procedure),
            Service: m.Required("Basic service", Service, o => o.Service),
            ServedUser: ServedUser(m, o => o.ServedUser))), Nothing(default(EmptyResult))),
        Notice(new(9), "activationStatusNotificationDiv", Sequence<DiversionActivated>(m => new(EtsiForwarding(m, o => o.Forwarding)))),
        Notice(new(10), "deactivationStatusNotificationDiv", Sequence<DiversionDeactivated>(m => new(
            Procedure: m.Required("Procedure", Procedure, o => o.Procedure),
            Service: m.Required("Basic service", Service, o => o.Service),
            ServedUser: ServedUser(m, o => o.ServedUser)))),
        Request(new(11), "interrogationDiversion", Sequence<InterrogateDiversion>(m => new(
            Procedure: m.Required("Procedure", Procedure, o => o.Procedure),
            Service: m.Defaulted("Basic service", Service, o => o.Service),
            ServedUser: ServedUser(m, o => o.ServedUser))), Forwardings(m => ServedUser(m, f => f.ServedUser))),
        Notice(new(12), "diversionInformation", Sequence<DiversionInformation>(m => new(
            m.Required("Reason", Reason, o => o.Reason),
            m.Required("Basic service", Service, o => o.Service))
        {
            ServedUserSubaddress = m.Optional("Served user subaddress", PartySubaddress, o => o.ServedUserSubaddress),
            Calling = m.Optional("Calling address", PresentedAddressScreened.Explicit(0), o => o.Calling),
            OriginalCalled = m.Optional("Original called number", PresentedNumberUnscreened.Explicit(1), o => o.OriginalCalled),
            LastDiverting = m.Optional("Last diverting number", PresentedNumberUnscreened.Explicit(2), o => o.LastDiverting),
            LastReason = m.Optional("Last diverting reason", Reason.Explicit(3), o => o.LastReason),
            UserInformation = m.Optional("User information", Elements, o => o.UserInformation),
        })),
        Request(new(13), "callDeflection", Sequence<CallDeflection>(m => new(
            m.Required("Deflection address", Address, o => o.DivertTo),
            m.Optional("Presentation allowed", Asn.Boolean, o => o.ShowsOwnNumber))), Nothing(default(EmptyResult))),
        Request(new(14), "callRerouteing", Sequence<CallRerouting>(m => new(null!, default, null!, default)
        {
            Reason = m.Required("Reason", Reason, o => o.Reason),
            DivertTo = m.Required("Called address", Address, o => o.DivertTo),
            Count = m.Required("Diversion counter", Integer(1, 5), o => o.Count),
            Elements = m.Required("Q.931 elements", Elements, o => o.Elements),
            LastDiverting = m.Required("Last rerouting number", PresentedNumberUnscreened.Explicit(1), o => o.LastDiverting),
            Notification = m.Defaulted("Subscription option", Notification.Explicit(2), o => o.Notification),
            CallingSubaddress = m.Optional("Calling subaddress", PartySubaddress.Explicit(3), o => o.CallingSubaddress),
        }), Nothing(default(EmptyResult))),
        Notice(new(15), "divertingLegInformation2", Sequence<DivertingLegInformation2>(m => new(
            Count: m.Required("Diversion counter", Integer(1, 5), o => o.Count),
            Reason: m.Required("Reason", Reason, o => o.Reason),
            Diverting: m.Optional("Diverting number", PresentedNumberUnscreened.Explicit(1), o => o.Diverting))
        {
            OriginalCalled = m.Optional("Original called number", PresentedNumberUnscreened.Explicit(2), o => o.OriginalCalled),
        })),
        Request(
            new(17),
            "interrogateServedUserNumbers",
            Nothing(new InterrogateServedUserNumbers()),
            ListOf("Served user", Number, 0, 99, isSet: true)),
        Notice(new(18), "divertingLegInformation1", Sequence<DivertingLegInformation1>(m => new(
            m.Required("Reason", Reason, o => o.Reason),
            m.Required("Subscription option", Notification, o => o.Notification),
            m.Optional("Diverted-to number", PresentedNumberUnscreened, o => o.DivertedTo)))),
        Notice(new(19), "divertingLegInformation3", Asn.Boolean.Labelled("Presentation allowed")
            .Map(allowed => new DivertingLegInformation3(allowed), o => o.IsPresentationAllowed)),
    ];

    public static OperationDefinition[] Qsig { get; } =
    [
        Request(new(15), "activateDiversionQ", Sequence<ActivateDiversion>(m => new(new Forwarding(
            Procedure: m.Required("Procedure", Procedure, o => o.Forwarding.Procedure),
            Service: m.Required("Basic service", Service, o => o.Forwarding.Service),
            DivertTo: m.Required("Diverted-to address", Address, o => o.Forwarding.DivertTo),
            ServedUser: m.Required("Served user", Number, o => o.Forwarding.ServedUser)))
        {
            RequestedBy = m.Required("Activating user", Number, o => o.RequestedBy ?? o.Forwarding.ServedUser),
        }), Dummy(default(EmptyResult))),
        Request(new(16), "deactivateDiversionQ", Sequence<DeactivateDiversion>(m => new(
            Procedure: m.Required("Procedure", Procedure, o => o.Procedure),
            Service: m.Required("Basic service", Service, o => o.Service),
            ServedUser: m.Required("Served user", Number, o => o.ServedUser))
        {
            RequestedBy = m.Required("Deactivating user", Number, o => o.RequestedBy ?? o.ServedUser),
        }), Dummy(default(EmptyResult))),
        Request(new(17), "interrogateDiversionQ", Sequence<InterrogateDiversion>(m => new(
            Procedure: m.Required("Procedure", Procedure, o => o.Procedure),
            Service: m.Defaulted("Basic service", Service, o => o.Service),
            ServedUser: m.Required("Served user", Number, o => o.ServedUser))
        {
            RequestedBy = m.Required("Interrogating user", Number, o => o.RequestedBy ?? o.ServedUser),
        }), Forwardings(m => m.Required("Served user", Number, f => f.ServedUser))),
        Request(new(18), "checkRestriction", Sequence<CheckRestriction>(m => new(
            ServedUser: m.Required("Served user", Number, o => o.ServedUser),
            Service: m.Required("Basic service", Service, o => o.Service),
            DivertTo: m.Required("Diverted-to number", Number, o => o.DivertTo))), Dummy(default(EmptyResult))),
        Request(new(19), "callRerouteing", Sequence<CallRerouting>(m => new(null!, default, null!, default)
        {
            Reason = m.Required("Reason", QsigReason, o => o.Reason),
            OriginalReason = m.Optional("Original reason", QsigReason.Implicit(0), o => o.OriginalReason),
            DivertTo = m.Required("Called address", Address, o => o.DivertTo),
            Count = m.Required("Diversion counter", Integer(1, 15), o => o.Count),
            Elements = m.Required("Q.931 elements", Elements, o => o.Elements),
            LastDiverting = m.Required("Last rerouting number", PresentedNumberUnscreened.Explicit(1), o => o.LastDiverting),
            Notification = m.Required("Subscription option", Notification.Implicit(2), o => o.Notification),
            CallingSubaddress = m.Optional("Calling subaddress", PartySubaddress.Explicit(3), o => o.CallingSubaddress),
            Calling = m.Required("Calling number", PresentedNumberScreened.Explicit(4), o => o.Calling ?? PartyAddress.NotAvailable),
            CallingName = m.Optional("Calling name", NameSyntax.Name.Explicit(5), o => o.CallingName),
            OriginalCalled = m.Optional("Original called number", PresentedNumberUnscreened.Explicit(6), o => o.OriginalCalled),
            DivertingName = m.Optional("Redirecting name", NameSyntax.Name.Explicit(7), o => o.DivertingName),
            OriginalCalledName = m.Optional("Original called name", NameSyntax.Name.Explicit(8), o => o.OriginalCalledName),
        }), Dummy(default(EmptyResult))),
        Notice(new(20), "divertingLegInformation1", Sequence<DivertingLegInformation1>(m => new(
            m.Required("Reason", QsigReason, o => o.Reason),
            m.Required("Subscription option", Notification, o => o.Notification),
            m.Required("Nominated number", Number, o => o.DivertedTo)))),
        Notice(new(21), "divertingLegInformation2", Sequence<DivertingLegInformation2>(m => new(default, null)
        {
            Count = m.Required("Diversion counter", Integer(1, 15), o => o.Count),
            Reason = m.Required("Reason", QsigReason, o => o.Reason),
            OriginalReason = m.Optional("Original reason", QsigReason.Implicit(0), o => o.OriginalReason),
            Diverting = m.Optional("Diverting number", PresentedNumberUnscreened.Explicit(1), o => o.Diverting),
            OriginalCalled = m.Optional("Original called number", PresentedNumberUnscreened.Explicit(2), o => o.OriginalCalled),
            DivertingName = m.Optional("Redirecting name", NameSyntax.Name.Explicit(3), o => o.DivertingName),
            OriginalCalledName = m.Optional("Original called name", NameSyntax.Name.Explicit(4), o => o.OriginalCalledName),
        })),
        Notice(new(22), "divertingLegInformation3", Sequence<DivertingLegInformation3>(m => new(
            m.Required("Presentation allowed", Asn.Boolean, o => o.IsPresentationAllowed),
            m.Optional("Redirection name", NameSyntax.Name.Explicit(0), o => o.Name)))),
        Notice(new(23), "cfnrDivertedLegFailed", Dummy(new DivertedLegFailed())),
    ];

    private static PartyAddress? ServedUser<T>(Members<T> m, Func<T, PartyAddress?> get) =>
        m.Required("Served user", ServedUserNr, owner => get(owner) ?? AllNumbers) is var user && ReferenceEquals(user, AllNumbers)
            ? null
            : user;

    private static Forwarding EtsiForwarding<T>(Members<T> m, Func<T, Forwarding> get) => new(
        Procedure: m.Required("Procedure", Procedure, owner => get(owner).Procedure),
        Service: m.Required("Basic service", Service, owner => get(owner).Service),
        DivertTo: m.Required("Forwarded-to address", Address, owner => get(owner).DivertTo),
        ServedUser: ServedUser(m, owner => get(owner).ServedUser));

    private static Syntax<IReadOnlyList<Forwarding>> Forwardings(Func<Members<Forwarding>, PartyAddress?> servedUser) => ListOf(
        "Forwarding",
        Sequence<Forwarding>(m => new(
            ServedUser: servedUser(m),
            Service: m.Required("Basic service", Service, f => f.Service),
            Procedure: m.Required("Procedure", Procedure, f => f.Procedure),
            DivertTo: m.Required("Forwarded-to address", Address, f => f.DivertTo))),
        0,
        29,
        isSet: true);
}
