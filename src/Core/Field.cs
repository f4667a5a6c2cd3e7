namespace IsdnStack.Core;

/// <summary>A node of the tree that a decoder fills to explain a frame: a layer, an element or a few bits.</summary>
/// <param name="name">The standard's name for it, such as "Numbering plan".</param>
/// <param name="offset">Its first octet, counted from the start of the frame.</param>
/// <param name="length">The octets it covers.</param>
public sealed class Field(string name, int offset, int length)
{
    private List<Field>? _children;

    /// <summary>The standard's name for the field.</summary>
    public string Name { get; } = name;

    /// <summary>The first octet, counted from the start of the frame.</summary>
    public int Offset { get; } = offset;

    /// <summary>The octets that the field covers.</summary>
    public int Length { get; } = length;

    /// <summary>The bits that a one-octet field occupies; 0xFF for whole octets.</summary>
    public byte Mask { get; init; } = 0xFF;

    /// <summary>The coded value, where the field has one.</summary>
    public long? Number { get; init; }

    /// <summary>The meaning in words, or text from the line. Not yet safe to print: see <see cref="SafeText"/>.</summary>
    public string? Text { get; init; }

    /// <summary>Whether the octets identify a person (digits, a name, free text) and are masked in a shared trace.</summary>
    public bool IsPersonal { get; init; }

    /// <summary>What is wrong with the field, in plain words with the clause; null if nothing is.</summary>
    public string? Problem { get; set; }

    /// <summary>The parts of the field, in wire order.</summary>
    public IReadOnlyList<Field> Children => _children ?? (IReadOnlyList<Field>)[];

    /// <summary>Appends a part and returns it.</summary>
    public Field Add(Field child)
    {
        (_children ??= []).Add(child);
        return child;
    }

    /// <summary>This field and everything below it, depth first.</summary>
    public IEnumerable<Field> Flatten() => Children.SelectMany(child => child.Flatten()).Prepend(this);

    /// <summary>The first field with this name, here or below.</summary>
    public Field? Find(string fieldName) => Flatten().FirstOrDefault(candidate => candidate.Name == fieldName);
}
