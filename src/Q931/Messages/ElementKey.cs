namespace IsdnStack.Q931;

/// <summary>An element's identifier together with its codeset (4.5.2). An <see cref="ElementId"/> converts to codeset 0.</summary>
/// <param name="Codeset">0 for Q.931, 4 for ISO/IEC, 5 for national, 6 for the local network's and 7 for the user's own elements.</param>
/// <param name="Id">The identifier. The names of <see cref="ElementId"/> hold for codeset 0 only.</param>
public readonly record struct ElementKey(byte Codeset, ElementId Id)
{
    /// <summary>Transit counter, in codeset 4 (M.5.6).</summary>
    public static ElementKey TransitCounter => new(4, (ElementId)0x31);

    /// <summary>Party category, in codeset 5.</summary>
    public static ElementKey PartyCategory => new(5, (ElementId)0x32);

    /// <summary>Originating line information, in codeset 6.</summary>
    public static ElementKey OriginatingLineInformation => new(6, (ElementId)0x01);

    /// <summary>Facility as AT&amp;T switches send it, in codeset 6.</summary>
    public static ElementKey NetworkFacility => new(6, ElementId.Facility);

    /// <summary>Display as AT&amp;T and Avaya switches send it, in codeset 6.</summary>
    public static ElementKey NetworkDisplay => new(6, ElementId.Display);

    /// <summary>Generic digits, in codeset 6.</summary>
    public static ElementKey GenericDigits => new(6, (ElementId)0x37);

    /// <summary>Whether the element is one octet with no length (4.5.1).</summary>
    public bool IsSingleOctet => (byte)Id >= 0x80;

    /// <summary>Whether a receiver must refuse a message if it does not understand this element (Table 4-3, note 5).</summary>
    public bool IsComprehensionRequired => Codeset == 0 && (byte)Id < 0x10;

    /// <summary>The key of an element in codeset 0.</summary>
    public static implicit operator ElementKey(ElementId id) => new(0, id);

    /// <summary>The element's name, such as "Bearer capability".</summary>
    public override string ToString() =>
        ElementCatalog.Find(this)?.Name ?? (Codeset == 0 ? $"Element 0x{(byte)Id:x2}" : $"Element 0x{(byte)Id:x2} of codeset {Codeset}");
}
