using IsdnStack.Core;

namespace IsdnStack.Isup.Broadband;

/// <summary>The parts of a parameter or element in wire order. It serves checking, reading and display alike.</summary>
internal sealed class Layout(params Part[] parts)
{
    /// <summary>The parts that follow, chosen by the first octet of the last fixed part.</summary>
    public Func<byte, Part[]>? Then { get; init; }

    /// <summary>The layout of a parameter that holds this Q.2931 element from its octet 5, after a coding standard (Q.2763 5.11).</summary>
    public Layout AfterCoding() => new([Coding.Part, .. parts]) { Then = Then };

    /// <summary>The end of a sentence that starts with the name of the content; null if the content fits.</summary>
    public string? Check(ReadOnlySpan<byte> content) => Cut(content, []);

    /// <summary>The octets of each part of content that fits.</summary>
    public byte[][] Split(ReadOnlySpan<byte> content)
    {
        List<Piece> pieces = [];
        Cut(content, pieces);
        byte[] copy = content.ToArray();
        return [.. pieces.Select(piece => copy[piece.Range])];
    }

    public void Describe(Field parent, ReadOnlySpan<byte> content, int offset)
    {
        List<Piece> pieces = [];
        Cut(content, pieces);
        foreach (var (part, range) in pieces)
        {
            if (!content[range].IsEmpty)
                part.Describe(parent, content[range], offset + range.Start.Value);
        }
    }

    private string? Cut(ReadOnlySpan<byte> content, List<Piece> pieces)
    {
        int at = 0;
        return Take(parts, content, pieces, ref at)
            ?? (Then is null ? null : Take(Then(content[pieces[^1].Range][0]), content, pieces, ref at))
            ?? (at < content.Length ? $"has {content.Length} octets, and its last field ends after {at}" : null);
    }

    private static string? Take(Part[] wanted, ReadOnlySpan<byte> content, List<Piece> pieces, ref int at)
    {
        foreach (var part in wanted)
        {
            int length = part.IsOptional && at == content.Length ? 0 : part.Measure(content[at..]);
            if (length > content.Length - at)
                return $"has {content.Length} octets and ends inside the field that starts at its octet {at + 1}";
            pieces.Add(new Piece(part, at..(at + length)));
            at += length;
        }

        return null;
    }

    private readonly record struct Piece(Part Part, Range Range);
}

/// <summary>A value that a <see cref="Broadband.Layout"/> describes.</summary>
internal interface ILaidOut<TSelf>
    where TSelf : struct
{
    static abstract Layout Layout { get; }

    static abstract TSelf From(byte[][] parts);

    byte[] ToOctets();
}

internal sealed class LayoutFormat<T>(byte code, string name, Layout layout, Func<byte[][], T> read, Func<T, byte[]> write)
    : IsupParameter<T>(code, name, 1, ushort.MaxValue)
    where T : struct
{
    private protected override string? CheckContent(ReadOnlySpan<byte> content) =>
        layout.Check(content) is { } problem ? $"{Name} {problem}" : null;

    private protected override T ReadContent(ReadOnlySpan<byte> content) => read(layout.Split(content));

    private protected override byte[] WriteContent(T value) => write(value);

    private protected override void DescribeContent(Field parent, ReadOnlySpan<byte> content, int offset) =>
        layout.Describe(parent, content, offset);
}

/// <summary>The octet that stands for octets 1 to 4 of a Q.2931 element.</summary>
internal static class Coding
{
    public static BitsPart Part { get; } = BitsPart.Extensible(CauseFormat.Coding);

    public static int Read(byte[] part) => CauseFormat.Coding.Get(part[0]);

    public static byte Write(int standard) => (byte)CauseFormat.Coding.Set(ExtendedOctets.Last, standard);
}
