using System.Formats.Asn1;
using static IsdnStack.Q931.Services.Addressing;
using static IsdnStack.Q931.Services.Asn;
using static IsdnStack.Q931.Services.OperationDefinition;

namespace IsdnStack.Q931.Services;

/// <summary>Call transfer (ETSI EN 300 369, ECMA-178, and NI-2's two B-channel transfer).</summary>
internal static class TransferSyntax
{
    private const string Ect = "0.4.0.369.1.";

    private static readonly Syntax<int> LinkId = Integer(short.MinValue, short.MaxValue).Labelled("Link identifier");

    // It is empty when a call is transferred to a number rather than to a second call.
    private static readonly Syntax<string> CallIdentity = Text(UniversalTagNumber.NumericString, 0, 4);

    private static readonly Syntax<TransferTarget> Target = Sequence<TransferTarget>(m => new(
        m.Required("Call identity", CallIdentity, t => t.CallIdentity),
        m.Required("Rerouting number", Number, t => t.ReroutingNumber)));

    public static OperationDefinition[] Etsi { get; } =
    [
        Request(new(6), "ectExecute", Nothing(new EctExecute()), Nothing(default(EmptyResult))),
        Request(
            new(Ect + 1), "explicitEctExecute", LinkId.Map(id => new ExplicitEctExecute(id), o => o.LinkId), Nothing(default(EmptyResult))),
        Notice(new(Ect + 2), "requestSubaddress", Nothing(new RequestSubaddress())),
        Notice(new(Ect + 3), "subaddressTransfer", PartySubaddress.Labelled("Subaddress")
            .Map(s => new SubaddressTransfer(s), o => o.Subaddress)),
        Request(new(Ect + 4), "ectLinkIdRequest", Nothing(new EctLinkIdRequest()), LinkId),
        Notice(new(Ect + 5), "ectInform", Sequence<EctInform>(m => new(
            m.Required("Call status", Either("alerting", "active"), o => o.IsAnswered),
            m.Optional("Redirection number", PresentedNumberUnscreened, o => o.Number)))),
        Request(
            new(Ect + 6),
            "ectLoopTest",
            Integer(sbyte.MinValue, sbyte.MaxValue).Labelled("Transfer identity").Map(id => new EctLoopTest(id), o => o.Identity),
            Enumerated<LoopResult>()),
    ];

    public static OperationDefinition[] Qsig { get; } =
    [
        Request(new(7), "callTransferIdentify", Dummy(new CallTransferIdentify()), Target),
        Notice(new(8), "callTransferAbandon", Dummy(new CallTransferAbandon())),
        Request(
            new(9), "callTransferInitiate", Target.Map(target => new CallTransferInitiate(target), o => o.Target),
            Dummy(default(EmptyResult))),
        Request(new(10), "callTransferSetup", Sequence<CallTransferSetup>(m => new(
            m.Required("Call identity", CallIdentity, o => o.CallIdentity))), Dummy(default(EmptyResult))),
        Notice(new(11), "callTransferActive", Sequence<CallTransferActive>(m => new(
            Number: m.Required("Connected address", PresentedAddressScreened, o => o.Number),
            Elements: m.Optional("Q.931 elements", Elements, o => o.Elements),
            Name: m.Optional("Connected name", NameSyntax.Name, o => o.Name)))),
        Notice(new(12), "callTransferComplete", Sequence<CallTransferComplete>(m => new(PartyAddress.NotAvailable)
        {
            IsSecondaryEnd = m.Required("End designation", Either("primary end", "secondary end"), o => o.IsSecondaryEnd),
            Number = m.Required("Redirection number", PresentedNumberScreened, o => o.Number),
            Elements = m.Optional("Q.931 elements", Elements, o => o.Elements),
            Name = m.Optional("Redirection name", NameSyntax.Name, o => o.Name),
            IsAlerting = m.Defaulted("Call status", Either("answered", "alerting"), o => o.IsAlerting),
        })),
        Notice(new(13), "callTransferUpdate", Sequence<CallTransferUpdate>(m => new(
            m.Required("Redirection number", PresentedNumberScreened, o => o.Number),
            m.Optional("Redirection name", NameSyntax.Name, o => o.Name),
            m.Optional("Q.931 elements", Elements, o => o.Elements)))),
        Notice(new(14), "subaddressTransfer", Sequence<SubaddressTransfer>(m => new(
            m.Required("Subaddress", PartySubaddress, o => o.Subaddress)))),
    ];

    public static OperationDefinition National { get; } = Request(
        new("1.2.840.10005.0.8"),
        "initiateTransfer",
        Sequence<TwoBChannelTransfer>(
            m => new(m.Required("Call reference", Integer(0, ushort.MaxValue), o => o.CallReference) & ushort.MaxValue)),
        Nothing(default(EmptyResult)));
}
