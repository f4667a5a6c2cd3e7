using IsdnStack.Core;

namespace IsdnStack.Isup.Broadband;

/// <summary>A whole Q.2931 information element inside a parameter.</summary>
/// <param name="Identifier">The element identifier, such as 0x04 for a narrowband bearer capability.</param>
/// <param name="Content">The element from its octet 5.</param>
/// <param name="Instructions">Its octet 2: extension bit, coding standard and instruction field.</param>
public readonly record struct AccessElement(byte Identifier, ReadOnlyMemory<byte> Content, byte Instructions = 0x80);

/// <summary>A parameter that holds Q.2931 elements as the access sent them (Q.2763 7.3, 7.14, 7.24, 7.76 to 7.78, 7.90, 7.99).</summary>
/// <param name="Elements">The elements in wire order.</param>
/// <param name="IsRepeated">The repeat indicator.</param>
/// <param name="Priority">What their order means.</param>
public readonly record struct ElementList(
    IReadOnlyList<AccessElement> Elements, bool IsRepeated = false, ElementPriority Priority = ElementPriority.None) : ILaidOut<ElementList>
{
    private static readonly BitField RepeatBit = BitField.Flag("Repeated", 0, 0x10);
    private static readonly BitField PriorityBits = BitField.Of<ElementPriority>("Order of priority", 0, 0x0F);

    static Layout ILaidOut<ElementList>.Layout => new(new BitsPart([RepeatBit, PriorityBits]), new ElementsPart());

    static ElementList ILaidOut<ElementList>.From(byte[][] parts) =>
        new(ElementsPart.Read(parts[1]), RepeatBit.IsSet(parts[0][0]), (ElementPriority)PriorityBits.Get(parts[0][0]));

    byte[] ILaidOut<ElementList>.ToOctets() =>
        [(byte)PriorityBits.Set(RepeatBit.Set(0, IsRepeated), (int)Priority), .. (Elements ?? []).SelectMany(ElementsPart.Write)];
}

/// <summary>Q.2931 elements, one after another: identifier, instructions, two octets of length, content.</summary>
internal sealed class ElementsPart : Part
{
    private const int HeaderLength = 4;

    private static readonly NumberPart Length = new("Element length", 16);
    private static readonly OctetsPart Further = new("Further octets", isPersonal: false);

    private static readonly Layout Progress = new(
        BitsPart.Extensible(CauseFormat.Coding, new("Progress location", 0, 0x0F, value => ((CauseLocation)value).Name())),
        BitsPart.Extensible(BitField.Coded(
            "Progress description", 0, 0x7F, "spare", "call is not end-to-end ISDN", "destination is not ISDN", "origin is not ISDN",
            "call has returned to the ISDN", "interworking changed the service", "spare", "spare", "in-band information available")));

    private static readonly Layout HighLayer = new(
        BitsPart.Extensible(CauseFormat.Coding, new("Interpretation", 0, 0x1C), new("Presentation method", 0, 0x03)),
        BitsPart.Extensible(new("High layer characteristics", 0, 0x7F), new("Extended characteristics", 1, 0x7F)));

    private static readonly Layout LowLayer = new(BitsPart.Extensible(CauseFormat.Coding, UserServiceFormat.Capability), Further);

    public static List<AccessElement> Read(byte[] octets)
    {
        List<AccessElement> elements = [];
        for (int at = 0; at < octets.Length; at = EndOf(octets, at))
            elements.Add(new AccessElement(octets[at], octets.AsMemory((at + HeaderLength)..EndOf(octets, at)), octets[at + 1]));
        return elements;
    }

    public static byte[] Write(AccessElement element) =>
        [element.Identifier, element.Instructions, .. Length.Write(element.Content.Length), .. element.Content.Span];

    public override int Measure(ReadOnlySpan<byte> rest)
    {
        int at = 0;
        while (at < rest.Length)
            at = EndOf(rest, at);
        return at;
    }

    public override void Describe(Field parent, ReadOnlySpan<byte> octets, int offset)
    {
        for (int at = 0; at < octets.Length; at = EndOf(octets, at))
            DescribeElement(parent, octets[at..EndOf(octets, at)], offset + at);
    }

    private static void DescribeElement(Field parent, ReadOnlySpan<byte> element, int offset)
    {
        var (name, layout) = Find(element[0]);
        var node = parent.Add(new Field("Information element", offset, element.Length) { Number = element[0], Text = name });
        CauseFormat.Coding.Describe(node, element[1], offset + 1);
        var content = element[HeaderLength..];
        offset += HeaderLength;
        if (element[0] == 0x04)
        {
            IsupParameters.UserServiceInformation.Describe(node, content, offset);
            return;
        }

        node.Problem = layout?.Check(content) is { } problem ? $"The {name} element {problem}" : null;
        if (layout is null || node.Problem is not null)
            OctetsFormat.DescribeOctets(node, "Content", content, offset, isPersonal: true);
        else
            layout.Describe(node, content, offset);
    }

    private static int EndOf(ReadOnlySpan<byte> octets, int at) =>
        at + HeaderLength + (at + HeaderLength <= octets.Length ? (int)Length.Read(octets[(at + 2)..]) : 0);

    private static (string? Name, Layout? Layout) Find(byte identifier) => identifier switch
    {
        0x04 => ("Narrowband bearer capability", null),
        0x1E => ("Progress indicator", Progress),
        0x58 => ("AAL parameters", AalParameters.Element),
        0x5F => ("Broadband low layer information", new Layout(new ProtocolLayersPart())),
        0x7C => ("Narrowband low layer compatibility", LowLayer),
        0x7D => ("Narrowband high layer compatibility", HighLayer),
        0x7F => ("Generic identifier transport", null),
        0x89 => ("Broadband report type", ReportType.Element),
        _ => (null, null),
    };
}

/// <summary>Broadband low layer information: a group of octets for each layer. What follows layer 3 depends on its protocol.</summary>
internal sealed class ProtocolLayersPart : Part
{
    public override void Describe(Field parent, ReadOnlySpan<byte> octets, int offset)
    {
        for (int at = 0, end; at < octets.Length; at = end)
        {
            int layer = UserServiceFormat.Layer.Get(octets[at]);
            end = layer == 3 ? octets.Length : ExtendedOctets.End(octets, at);
            new BitField($"Layer {layer} protocol", 0, 0x1F).Describe(parent, octets[at], offset + at);
            OctetsFormat.DescribeOctets(parent, "Further octets", octets[(at + 1)..end], offset + at + 1, isPersonal: false);
        }
    }
}
