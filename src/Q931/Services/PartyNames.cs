using System.Text;
using IsdnStack.Core;

namespace IsdnStack.Q931.Services;

/// <summary>What a message says about the far party's name.</summary>
/// <param name="Role">Whose name it is.</param>
/// <param name="Name">The name; null if the message only announces that it will follow.</param>
public readonly record struct ReceivedName(NameRole Role, PartyName? Name)
{
    /// <summary>Whether the name will come in a later FACILITY.</summary>
    public bool Follows => Name is null;
}

/// <summary>Reads and writes names in whichever way a switch carries them.</summary>
public static class PartyNames
{
    // The North American display type octet: bit 8 set, "included" (3) or "requested" in bits 5 to 7, then whose name it is.
    private const byte FirstTypeOctet = 0x80;
    private const byte LastTypeOctet = 0xBF;
    private const byte CallingType = 0xB1;
    private const byte ConnectedType = 0xB2;

    /// <summary>
    /// The name in a message; null if it has none, in which case nothing is allocated. Every component of every Facility element is
    /// looked at, and wins over Display. Plain Display counts as a name only in SETUP and CONNECT: elsewhere it is a notice.
    /// </summary>
    public static ReceivedName? Read(MessageView message, SwitchProfile profile)
    {
        ReceivedName? displayed = null, invoked = null;
        foreach (var element in message.Elements)
        {
            if (element.Codeset != 0 || element.IsTruncated)
                continue;
            if (element.Id == ElementId.Display)
                displayed ??= FromDisplay(element.Content, message.Type);
            else if (element.Id == ElementId.Facility && invoked?.Name is null)
                invoked = FromFacility(element.Content, profile.ServiceDialect) ?? invoked;
        }

        return invoked is { Name.Presentation: not Presentation.NotAvailable } ? invoked : displayed ?? invoked;
    }

    /// <summary>Adds a name as the profile says that <paramref name="sender"/> delivers it. Display never gets a restricted name.</summary>
    public static void Add(ElementSet elements, NameRole role, PartyName name, SwitchProfile profile, Side sender)
    {
        var dialect = profile.ServiceDialect;
        var delivery = sender == Side.Network ? profile.NameFromNetwork : profile.NameFromUser;
        bool staysPrivate = name.Presentation != Presentation.Allowed && sender == Side.Network && !profile.IsSymmetric;
        var operation = new NameIdentification(role, staysPrivate ? name with { Text = "" } : name);
        if (delivery.HasFlag(NameDelivery.Facility) && operation.ExistsIn(dialect))
            elements.Add(ElementId.Facility, RoseEndpoint.WriteInvoke(dialect, operation, RoseEndpoint.NameInvokeId, isNotice: true));

        if (name is not { Presentation: Presentation.Allowed, Text.Length: > 0 } || role is not (NameRole.Calling or NameRole.Connected))
            return;
        if (delivery.HasFlag(NameDelivery.TypedDisplay))
            elements.Add(ElementId.Display, [role == NameRole.Calling ? CallingType : ConnectedType, .. ToIa5(name.Text)]);
        else if (delivery.HasFlag(NameDelivery.Display))
            elements.Add(ElementId.Display, ToIa5(name.Text));
    }

    private static byte[] ToIa5(string text) =>
        [.. text.EnumerateRunes().Take(NameText.MaxLength)
            .Select(rune => rune.IsAscii && !Rune.IsControl(rune) ? (byte)rune.Value : (byte)'?')];

    private static ReceivedName? FromDisplay(ReadOnlySpan<byte> content, MessageType type)
    {
        bool isTyped = content is [>= FirstTypeOctet and <= LastTypeOctet, ..];
        NameRole? role = (type, isTyped ? content[0] : 0) switch
        {
            (MessageType.Setup, _) => NameRole.Calling,
            (MessageType.Connect, _) => NameRole.Connected,
            (MessageType.Alerting, ConnectedType or CallingType) => NameRole.Called,
            (_, CallingType) => NameRole.Calling,
            (_, ConnectedType) => NameRole.Connected,
            _ => null,
        };
        return role is { } whose && NameText.Decode(content[(isTyped ? 1 : 0)..], null) is { Length: > 0 } text ? new(whose, text) : null;
    }

    private static ReceivedName? FromFacility(ReadOnlySpan<byte> content, ServiceDialect dialect)
    {
        if (dialect == ServiceDialect.Etsi)
            return null;

        var facility = FacilityContent.Read(content);
        ReceivedName? announced = null;
        foreach (var invoke in facility.Components.OfType<InvokeComponent>())
        {
            var reading = new Reading();
            var operation =
                OperationTable.Of(dialect).Find(invoke.Code, facility)?.ReadArgument(BerNode.ReadOptional(invoke.Argument), reading);
            if (operation is NameIdentification name && reading.Problem is null)
                return new ReceivedName(name.Role, name.Name);
            if (operation is InformationFollowing)
                announced = new ReceivedName(NameRole.Calling, null);
        }

        return announced;
    }
}
