using System.Runtime.CompilerServices;
using IsdnStack.Core;

namespace IsdnStack.Q931;

/// <summary>Collects the fields of one element while it is read for display.</summary>
/// <param name="description">The element.</param>
/// <param name="offset">Where its content starts in the frame.</param>
internal sealed class FieldSink(ElementDescription description, int offset)
{
    private bool _isClosed;

    public List<Field> Fields { get; } = [];

    /// <summary>Problems of the element as a whole.</summary>
    public List<string> Problems { get; } = [];

    /// <summary>The element in a few words. It never holds personal data.</summary>
    public string? Summary { get; set; }

    /// <summary>Ends the display: what the reader yields past the end of the content is not on the line.</summary>
    public void Close() => _isClosed = true;

    public void Add(string name, int at, int length, long? number, string? text, bool isPersonal = false, byte mask = 0xFF)
    {
        if (!_isClosed)
            Fields.Add(new Field(name, offset + at, length) { Number = number, Text = text, IsPersonal = isPersonal, Mask = mask });
    }

    public void AddBits(Bits bits, int at, int value, string? text) => Add(bits.Name, at, 1, value, text, mask: bits.Mask);

    public void AddOctets(string name, int at, ReadOnlySpan<byte> octets, bool isPersonal)
    {
        if (!octets.IsEmpty)
            Add(name, at, octets.Length, number: null, Convert.ToHexStringLower(octets), isPersonal);
    }

    public void AddCode<T>(Bits bits, int at, byte value, Unlisted unlisted)
        where T : unmanaged, Enum
    {
        string? meaning = CodeWords.Of(Unsafe.BitCast<byte, T>(value));
        AddBits(bits, at, value, meaning ?? (unlisted == Unlisted.Allowed ? null : "Reserved"));
        if (meaning is null && unlisted == Unlisted.Noted && !_isClosed)
            Fields[^1].Problem = description.Sentence($"has the reserved value {value} in {bits.Name}");
    }

    public void Blame(string problem)
    {
        string sentence = description.Sentence(problem);
        if (!Problems.Contains(sentence))
            Problems.Add(sentence);
    }
}
