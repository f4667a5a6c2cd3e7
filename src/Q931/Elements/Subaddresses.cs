using System.Text;

namespace IsdnStack.Q931;

/// <summary>An address within a subscriber's premises, which the network passes on unread (4.5.9).</summary>
/// <param name="Type">The format.</param>
/// <param name="Information">Up to 20 octets. An NSAP address starts with its authority and format identifier.</param>
/// <param name="IsOdd">Whether user-specified BCD digits end on half an octet.</param>
public readonly record struct Subaddress(SubaddressType Type, OctetString Information, bool IsOdd = false)
{
    // The local format with IA5 characters, which terminal selection uses (Table 4-10, note 3).
    private const byte LocalIa5Format = 0x50;

    /// <summary>The characters of an NSAP address in the local IA5 format; null for any other.</summary>
    public string? Text =>
        Type == SubaddressType.Nsap && Information.Span is [LocalIa5Format, .. var text] ? Encoding.Latin1.GetString(text) : null;

    private static Bits TypeBits => new(0x70, "Type of subaddress");

    private static Bits OddBits => new(0x08, "Odd/even indicator");

    /// <summary>An NSAP address in the local IA5 format, of up to 19 characters.</summary>
    public static Subaddress FromText(string text) => text.Length <= 19 && Ascii.IsValid(text)
        ? new(SubaddressType.Nsap, new OctetString([LocalIa5Format, .. Encoding.ASCII.GetBytes(text)]))
        : throw new ArgumentException("A subaddress has at most 19 ASCII characters.", nameof(text));

    internal static Subaddress Read(ref ContentReader reader)
    {
        reader.NextAlone();
        var type = reader.Code<SubaddressType>(TypeBits);
        bool isOdd = reader.Flag(OddBits, "Even", "Odd");
        return new(type, reader.Octets("Subaddress", isPersonal: true), isOdd);
    }

    internal void Write(ref ContentWriter writer)
    {
        writer.Group(TypeBits.Put(Type) | OddBits.Put(IsOdd));
        writer.Octets(Information.Span);
    }
}

/// <summary>The called party's subaddress (4.5.9).</summary>
/// <param name="Subaddress">The subaddress.</param>
public readonly record struct CalledPartySubaddress(Subaddress Subaddress) : IElement<CalledPartySubaddress>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementId.CalledPartySubaddress;

    static CalledPartySubaddress IElement<CalledPartySubaddress>.Read(ref ContentReader reader) => new(Subaddress.Read(ref reader));

    void IElement.Write(ref ContentWriter writer) => Subaddress.Write(ref writer);
}

/// <summary>The caller's subaddress (4.5.11).</summary>
/// <param name="Subaddress">The subaddress.</param>
public readonly record struct CallingPartySubaddress(Subaddress Subaddress) : IElement<CallingPartySubaddress>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementId.CallingPartySubaddress;

    static CallingPartySubaddress IElement<CallingPartySubaddress>.Read(ref ContentReader reader) => new(Subaddress.Read(ref reader));

    void IElement.Write(ref ContentWriter writer) => Subaddress.Write(ref writer);
}

/// <summary>The subaddress of the party who answered (M.5.4).</summary>
/// <param name="Subaddress">The subaddress.</param>
public readonly record struct ConnectedSubaddress(Subaddress Subaddress) : IElement<ConnectedSubaddress>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementId.ConnectedSubaddress;

    static ConnectedSubaddress IElement<ConnectedSubaddress>.Read(ref ContentReader reader) => new(Subaddress.Read(ref reader));

    void IElement.Write(ref ContentWriter writer) => Subaddress.Write(ref writer);
}

/// <summary>The subaddress from which the call was diverted.</summary>
/// <param name="Subaddress">The subaddress.</param>
public readonly record struct RedirectingSubaddress(Subaddress Subaddress) : IElement<RedirectingSubaddress>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementId.RedirectingSubaddress;

    static RedirectingSubaddress IElement<RedirectingSubaddress>.Read(ref ContentReader reader) => new(Subaddress.Read(ref reader));

    void IElement.Write(ref ContentWriter writer) => Subaddress.Write(ref writer);
}

/// <summary>The subaddress to which the call was diverted.</summary>
/// <param name="Subaddress">The subaddress.</param>
public readonly record struct RedirectionSubaddress(Subaddress Subaddress) : IElement<RedirectionSubaddress>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementId.RedirectionSubaddress;

    static RedirectionSubaddress IElement<RedirectionSubaddress>.Read(ref ContentReader reader) => new(Subaddress.Read(ref reader));

    void IElement.Write(ref ContentWriter writer) => Subaddress.Write(ref writer);
}
