using System.Runtime.CompilerServices;
using IsdnStack.Core;

namespace IsdnStack.Isup.Broadband;

/// <summary>A number that follows an identifier octet.</summary>
/// <typeparam name="TId">The parameter's identifiers.</typeparam>
/// <param name="Identifier">What the number is.</param>
/// <param name="Value">The number; 0 for a subfield that is only an identifier.</param>
public readonly record struct Subfield<TId>(TId Identifier, uint Value)
    where TId : struct, Enum;

/// <summary>Identified subfields, which may come in any order (Q.2763 7.5, note 1).</summary>
/// <typeparam name="TId">The parameter's identifiers.</typeparam>
public readonly record struct Subfields<TId>
    where TId : struct, Enum
{
    /// <summary>The subfields in wire order.</summary>
    public IReadOnlyList<Subfield<TId>> Items { get => field ?? []; init; }

    /// <summary>The octets from the first unknown identifier on: nothing tells where that subfield ends.</summary>
    public ReadOnlyMemory<byte> Undecoded { get; init; }

    /// <summary>The value of the first such subfield; null if there is none.</summary>
    public uint? Get(TId identifier) =>
        Items.Where(item => item.Identifier.Equals(identifier)).Select(item => (uint?)item.Value).FirstOrDefault();

    /// <summary>A copy that ends with this subfield, and has no other of its kind.</summary>
    public Subfields<TId> With(TId identifier, uint value) =>
        this with { Items = [.. Items.Where(item => !item.Identifier.Equals(identifier)), new(identifier, value)] };
}

internal sealed class SubfieldsPart<TId>((TId Identifier, int Length, string Name)[] table) : Part
    where TId : struct, Enum
{
    private readonly Dictionary<byte, NumberPart> _numbers =
        table.ToDictionary(row => Unsafe.BitCast<TId, byte>(row.Identifier), row => new NumberPart(row.Name, 8 * row.Length));

    public Subfields<TId> Read(byte[] octets)
    {
        List<Subfield<TId>> items = [];
        int at = 0;
        for (; NumberAt(octets, at) is { } number; at += 1 + number.Measure([]))
            items.Add(new(Unsafe.BitCast<byte, TId>(octets[at]), number.Read(octets.AsSpan(at + 1))));
        return new Subfields<TId> { Items = items, Undecoded = octets.AsMemory(at) };
    }

    public byte[] Write(Subfields<TId> value) => [.. value.Items.SelectMany(Write), .. value.Undecoded.Span];

    public override int Measure(ReadOnlySpan<byte> rest)
    {
        int at = 0;
        while (NumberAt(rest, at) is { } number)
            at += 1 + number.Measure([]);
        return Math.Max(at, rest.Length);
    }

    public override void Describe(Field parent, ReadOnlySpan<byte> octets, int offset)
    {
        int at = 0;
        for (; NumberAt(octets, at) is { } number; at += 1 + number.Measure([]))
            number.Describe(parent, octets[at..], offset + at, headerLength: 1);
        OctetsFormat.DescribeOctets(parent, "Unknown subfields", octets[at..], offset + at, isPersonal: true);
    }

    private byte[] Write(Subfield<TId> item)
    {
        byte identifier = Unsafe.BitCast<TId, byte>(item.Identifier);
        return _numbers.TryGetValue(identifier, out var number)
            ? [identifier, .. number.Write(item.Value)]
            : throw new ArgumentException($"The length of subfield 0x{identifier:x2} is not known: put it in Undecoded.", nameof(item));
    }

    private NumberPart? NumberAt(ReadOnlySpan<byte> octets, int at) => at < octets.Length ? _numbers.GetValueOrDefault(octets[at]) : null;
}
