using System.Formats.Asn1;

namespace IsdnStack.Q931.Services;

/// <summary>One BER value, split into its parts. Reading never throws: a damaged value keeps the parts before the damage.</summary>
internal sealed class BerNode
{
    private const int EndOfContentsLength = 2;

    private readonly ReadOnlyMemory<byte> _source;
    private List<BerNode>? _children;
    private int _contentLength;

    private BerNode(ReadOnlyMemory<byte> source, int offset)
    {
        _source = source;
        Offset = ContentOffset = offset;
        End = source.Length;
    }

    public Asn1Tag Tag { get; private set; }

    public int Offset { get; }

    /// <summary>The offset after the value. Where damage hides it, the end of what encloses the value.</summary>
    public int End { get; private set; }

    public int ContentOffset { get; private set; }

    /// <summary>What is wrong here or below; null if nothing is.</summary>
    public string? Problem { get; private set; }

    public IReadOnlyList<BerNode> Children => _children ?? (IReadOnlyList<BerNode>)[];

    public ReadOnlySpan<byte> Content => _source.Span.Slice(ContentOffset, _contentLength);

    public ReadOnlySpan<byte> Encoded => _source.Span[Offset..End];

    /// <summary>Reads the value that starts at <paramref name="offset"/>.</summary>
    public static BerNode Read(ReadOnlyMemory<byte> source, int offset = 0) => Read(source, offset, depth: 1);

    /// <summary>Reads an argument or a result; null if there is none.</summary>
    public static BerNode? ReadOptional(OctetString source) => source.IsEmpty ? null : Read(source.Span.ToArray());

    /// <summary>Compares class and number alone, as switches are careless with the constructed bit of a tag.</summary>
    public bool Has(Asn1Tag tag) => Tag.HasSameClassAndValue(tag);

    /// <summary>A signed integer. Unlike <see cref="AsnDecoder"/>, this takes the padded form (00 05) that many switches send.</summary>
    public int? AsInteger()
    {
        if (Tag.IsConstructed || Content.Length is 0 or > sizeof(int))
            return null;

        int value = (sbyte)Content[0];
        foreach (byte octet in Content[1..])
            value = (value << 8) | octet;
        return value;
    }

    public string? AsObjectIdentifier()
    {
        try
        {
            return AsnDecoder.ReadObjectIdentifier(Encoded, AsnEncodingRules.BER, out _);
        }
        catch (AsnContentException)
        {
            return null;
        }
    }

    /// <summary>The octets of a string, which BER allows to come in segments (X.690 8.7.3).</summary>
    public byte[] AsOctets() => Tag.IsConstructed ? [.. Children.SelectMany(segment => segment.AsOctets())] : Content.ToArray();

    private static BerNode Read(ReadOnlyMemory<byte> source, int offset, int depth)
    {
        var node = new BerNode(source, offset);
        node.Problem = node.ReadValue(depth);
        return node;
    }

    private string? ReadValue(int depth)
    {
        var rest = _source.Span[Offset..];
        if (!Asn1Tag.TryDecode(rest, out var tag, out int tagSize))
            return "a BER tag is cut short or malformed (X.690 8.1.2)";

        Tag = tag;
        if (!AsnDecoder.TryDecodeLength(rest[tagSize..], AsnEncodingRules.BER, out int? length, out int lengthSize))
            return "a BER length is cut short or malformed (X.690 8.1.3)";
        if (depth > FacilityContent.MaxDepth)
            return $"BER values are nested deeper than the limit of {FacilityContent.MaxDepth}";

        ContentOffset = Offset + tagSize + lengthSize;
        if (length is null)
            return tag.IsConstructed ? ReadUntilEndOfContents(depth) : "a primitive BER value has an indefinite length (X.690 8.1.3.2)";

        int available = _source.Length - ContentOffset;
        _contentLength = Math.Min(length.Value, available);
        End = ContentOffset + _contentLength;
        string? inner = tag.IsConstructed ? ReadChildren(depth) : null;
        return length > available ? $"a BER value claims {length} octets where {available} remain" : inner;
    }

    private string? ReadChildren(int depth)
    {
        for (int position = ContentOffset; position < End; position = _children![^1].End)
        {
            if (ReadChild(_source[..End], position, depth) is { } problem)
                return problem;
        }

        return null;
    }

    private string? ReadUntilEndOfContents(int depth)
    {
        int position = ContentOffset;
        for (; _source.Span[position..] is not [0, 0, ..]; position = _children![^1].End)
        {
            if (position == _source.Length)
                return "a BER value of indefinite length has no end (X.690 8.1.3.6)";
            if (ReadChild(_source, position, depth) is { } problem)
                return problem;
        }

        _contentLength = position - ContentOffset;
        End = position + EndOfContentsLength;
        return null;
    }

    private string? ReadChild(ReadOnlyMemory<byte> source, int position, int depth)
    {
        var child = Read(source, position, depth + 1);
        (_children ??= []).Add(child);
        return child.Problem;
    }
}
