namespace IsdnStack.Q931;

/// <summary>Any element of any codeset, with its content as octets.</summary>
/// <param name="Key">The codeset and the identifier.</param>
/// <param name="Content">The octets after the length. For a single-octet element, that octet or nothing.</param>
public readonly record struct RawElement(ElementKey Key, OctetString Content) : IElement
{
    internal static List<RawElement> ListOf(ElementEnumerator elements)
    {
        List<RawElement> list = [];
        foreach (var element in elements)
        {
            if (!element.IsTruncated)
                list.Add(new RawElement(element.Key, element.Content));
        }

        return list;
    }

    void IElement.Write(ref ContentWriter writer)
    {
        if (Key.IsSingleOctet && Content.IsEmpty)
            writer.Octet((int)Key.Id);
        writer.Octets(Content.Span);
    }
}
