using System.Numerics;

namespace IsdnStack.Q931;

/// <summary>A number that fills an octet group, seven bits an octet and the highest first.</summary>
/// <param name="name">The field's name.</param>
/// <param name="bits">The width of the number.</param>
/// <param name="isPadded">Whether it is always written at full width.</param>
internal readonly struct Septets(string name, int bits, bool isPadded = false)
{
    private static Bits SeptetBits => new(0x7F, "");

    public int Read(ref ContentReader reader)
    {
        int start = reader.Position, value = 0;
        do
        {
            reader.Next();
            value = (value << 7) | reader.Peek(SeptetBits);
        }
        while (reader.Continues && (reader.Position - start) * 7 < bits);

        value &= (1 << bits) - 1;
        reader.Sink?.Add(name, start, reader.Position - start, value, text: null);
        if (reader.Continues)
            reader.Fail("has a number that runs on for too many octets");
        return value;
    }

    public void Write(ref ContentWriter writer, int value)
    {
        if ((uint)value >> bits != 0)
            throw new ArgumentException($"{name} is {value}; it must be 0 to {(1 << bits) - 1}.", nameof(value));
        for (int shift = (isPadded ? bits - 1 : BitOperations.Log2((uint)value)) / 7 * 7; shift > 0; shift -= 7)
            writer.Octet((value >> shift) & SeptetBits.Mask);
        writer.Group(value & SeptetBits.Mask);
    }
}
