using static IsdnStack.Q931.Services.Asn;
using static IsdnStack.Q931.Services.OperationDefinition;

namespace IsdnStack.Q931.Services;

/// <summary>The name operations of ECMA-164, which NI-2 shares.</summary>
internal static class NameSyntax
{
    private static readonly Syntax<string> Simple = Octets(NameText.MaxLength, octets => NameText.Decode(octets, null))
        .Map(octets => NameText.Decode(octets, null), NameText.ToLatin1)
        .When(NameText.IsLatin1);

    private static readonly Syntax<string> Extended = Sequence<(byte[] Data, int? Set)>(m => (
            m.Required("Name data", Octets(NameText.MaxLength, octets => NameText.Decode(octets, null)), n => n.Data),
            m.Optional("Character set", Integer(0, 255), n => n.Set)))
        .Map(n => NameText.Decode(n.Data, n.Set), text => (NameText.ToUtf8(text), NameText.Utf8Set));

    public static Syntax<PartyName> Name { get; } = Choice(
        Presented(Simple, Presentation.Allowed).Implicit(0),
        Presented(Extended, Presentation.Allowed).Implicit(1),
        Presented(Simple, Presentation.Restricted).Implicit(2).Noted("restricted"),
        Presented(Extended, Presentation.Restricted).Implicit(3).Noted("restricted"),
        Null(new PartyName("", Presentation.Restricted), "restricted").Implicit(7),
        Null(new PartyName("", Presentation.NotAvailable), "not available").Implicit(4).When(_ => true));

    // The second form has room for a manufacturer's extension. Mitel sends it even without one.
    private static readonly Syntax<PartyName> Argument =
        Choice(Name.Labelled("Name"), Sequence<PartyName>(m => m.Required("Name", Name, n => n)));

    public static OperationDefinition[] Names { get; } =
    [
        Define(NameRole.Calling, "callingName"),
        Define(NameRole.Called, "calledName"),
        Define(NameRole.Connected, "connectedName"),
        Define(NameRole.Busy, "busyName"),
    ];

    public static OperationDefinition InformationFollowing { get; } = Notice(
        new("1.2.840.10005.0.4"),
        "informationFollowing",
        Either("name", "other").Labelled("Information").Map(_ => new InformationFollowing(), _ => false) with { WhenAbsent = () => new() });

    private static OperationDefinition Define(NameRole role, string name) =>
        Notice(new((int)role), name, Argument.Map(party => new NameIdentification(role, party), o => o.Name).When(o => o.Role == role));

    private static Syntax<PartyName> Presented(Syntax<string> text, Presentation presentation) => text
        .Map(value => new PartyName(value, presentation), name => name.Text)
        .When(name => name.Presentation == presentation && name.Text.Length > 0 && text.Fits(name.Text));
}
