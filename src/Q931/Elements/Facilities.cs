namespace IsdnStack.Q931;

/// <summary>Supplementary service operations (Q.932).</summary>
/// <param name="Content">The protocol profile octet and the components, undecoded.</param>
public readonly record struct Facility(OctetString Content) : IElement<Facility>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementId.Facility;

    static Facility IElement<Facility>.Read(ref ContentReader reader) => new(reader.Octets("Components", isPersonal: true));

    void IElement.Write(ref ContentWriter writer) => writer.Octets(Content.Span);
}

/// <summary>Extended facility (Q.932). Only the short length form, of up to 127 octets, frames correctly.</summary>
/// <param name="Content">The protocol profile octet and the components, undecoded.</param>
public readonly record struct ExtendedFacility(OctetString Content) : IElement<ExtendedFacility>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementId.ExtendedFacility;

    static ExtendedFacility IElement<ExtendedFacility>.Read(ref ContentReader reader) => new(reader.Octets("Components", isPersonal: true));

    void IElement.Write(ref ContentWriter writer) => writer.Octets(Content.Span);
}

/// <summary>Facility in codeset 6, as AT&amp;T switches send it.</summary>
/// <param name="Content">The protocol profile octet and the components, undecoded.</param>
public readonly record struct NetworkFacility(OctetString Content) : IElement<NetworkFacility>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementKey.NetworkFacility;

    static NetworkFacility IElement<NetworkFacility>.Read(ref ContentReader reader) => new(reader.Octets("Components", isPersonal: true));

    void IElement.Write(ref ContentWriter writer) => writer.Octets(Content.Span);
}
