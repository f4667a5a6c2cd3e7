using System.Text;

namespace IsdnStack.Q931;

/// <summary>Text for the terminal to show, often the other party's name (4.5.16).</summary>
/// <param name="Text">Up to 80 characters. The standard allows IA5; Latin-1 is read and written as well.</param>
/// <param name="Prefix">An octet from 0x80 to 0xBF that North American switches put first, usually 0xB1; null if there is none.</param>
public readonly record struct Display(string Text, byte? Prefix = null) : IElement<Display>
{
    /// <summary>The most octets of content, with the prefix. A longer text is cut on receipt and refused on sending.</summary>
    public const int MaxLength = 80;

    private const string TextName = "Text";

    /// <inheritdoc/>
    public ElementKey Key => ElementId.Display;

    internal static Display Read(ref ContentReader reader)
    {
        bool hasPrefix = reader.Unread is [>= 0x80 and <= 0xBF, ..] && reader.TryNext();
        byte? prefix = hasPrefix ? reader.Number(new Bits(0xFF, "Display type")) : null;
        string text = reader.Text(TextName, isPersonal: true, MaxLength - reader.Position, isLatin1: true);
        if (reader.Remaining != 0)
            reader.Tolerate("is too long, and is cut");
        return new(Guarded(text, prefix), prefix);
    }

    internal void Write(ref ContentWriter writer)
    {
        if (Prefix is < 0x80 or > 0xBF)
            throw new ArgumentException($"A Display prefix is 0x80 to 0xBF, not 0x{Prefix:X2}.");
        string text = Guarded(Text, Prefix);
        if (text.AsSpan().Length + (Prefix is null ? 0 : 1) > MaxLength)
            throw new ArgumentException($"The Display text has {text.Length} characters; the most is {MaxLength}, less one for a prefix.");
        if (Prefix is { } prefix)
            writer.Octet(prefix);
        writer.Text(text, "Display", highest: '\xFF');
    }

    // A first character such as £ or ¡ would be taken for a prefix and lost, so a space goes before it.
    private static string Guarded(string text, byte? prefix) =>
        prefix is null && text is [>= '\x80' and <= '\xBF', ..] ? $" {text}" : text;

    static Display IElement<Display>.Read(ref ContentReader reader) => Read(ref reader);

    void IElement.Write(ref ContentWriter writer) => Write(ref writer);
}

/// <summary>Display in codeset 6, as AT&amp;T and Avaya switches send it.</summary>
/// <param name="Display">The text, coded as in codeset 0.</param>
public readonly record struct NetworkDisplay(Display Display) : IElement<NetworkDisplay>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementKey.NetworkDisplay;

    static NetworkDisplay IElement<NetworkDisplay>.Read(ref ContentReader reader) => new(Display.Read(ref reader));

    void IElement.Write(ref ContentWriter writer) => Display.Write(ref writer);
}

/// <summary>Characters from the terminal's keys (4.5.18).</summary>
/// <param name="Keys">Up to 32 IA5 characters.</param>
public readonly record struct KeypadFacility(string Keys) : IElement<KeypadFacility>
{
    private const string KeysName = "Keys";

    /// <inheritdoc/>
    public ElementKey Key => ElementId.KeypadFacility;

    static KeypadFacility IElement<KeypadFacility>.Read(ref ContentReader reader) => new(reader.Text(KeysName, isPersonal: true));

    void IElement.Write(ref ContentWriter writer) => writer.Text(Keys, KeysName);
}

/// <summary>Data from one user to the other, which the network passes on unread (4.5.30).</summary>
/// <param name="Protocol">The format of the data.</param>
/// <param name="Data">Up to 128 octets; up to 254 in USER INFORMATION.</param>
public readonly record struct UserUser(UserProtocol Protocol, OctetString Data) : IElement<UserUser>
{
    /// <summary>The data as characters if the protocol is IA5; else null.</summary>
    public string? Text => Protocol == UserProtocol.Ia5 ? Encoding.Latin1.GetString(Data.Span) : null;

    /// <inheritdoc/>
    public ElementKey Key => ElementId.UserUser;

    private static Bits ProtocolBits => new(0xFF, "User protocol");

    /// <summary>IA5 characters.</summary>
    public static UserUser FromText(string text) => Ascii.IsValid(text)
        ? new(UserProtocol.Ia5, Encoding.ASCII.GetBytes(text))
        : throw new ArgumentException("User-user text must be ASCII; send anything else as octets.", nameof(text));

    static UserUser IElement<UserUser>.Read(ref ContentReader reader)
    {
        const string DataName = "User information";
        reader.Next();
        var protocol = reader.Code<UserProtocol>(ProtocolBits, Unlisted.Allowed);
        if (protocol != UserProtocol.Ia5 || reader.Sink is not { } sink || reader.Remaining == 0)
            return new(protocol, reader.Octets(DataName, isPersonal: true));

        var element = new UserUser(protocol, reader.Take(reader.Remaining));
        sink.Add(DataName, 1, element.Data.Length, number: null, element.Text, isPersonal: true);
        return element;
    }

    void IElement.Write(ref ContentWriter writer)
    {
        writer.Octet(ProtocolBits.Put(Protocol));
        writer.Octets(Data.Span);
    }
}

/// <summary>The name under which a call is suspended and resumed (4.5.6).</summary>
/// <param name="Identity">Up to 8 octets of the user's choice. More are cut on receipt (5.8.7.2).</param>
public readonly record struct CallIdentity(OctetString Identity) : IElement<CallIdentity>
{
    internal const int MaxLength = 8;

    /// <inheritdoc/>
    public ElementKey Key => ElementId.CallIdentity;

    static CallIdentity IElement<CallIdentity>.Read(ref ContentReader reader)
    {
        var identity = reader.Octets("Identity", MaxLength, isPersonal: true);
        if (reader.Remaining != 0)
            reader.Tolerate("is too long, and is cut");
        return new(identity);
    }

    void IElement.Write(ref ContentWriter writer) => writer.Octets(Identity.Length <= MaxLength
        ? Identity.Span
        : throw new ArgumentException($"The call identity has {Identity.Length} octets; the most is {MaxLength}."));
}
