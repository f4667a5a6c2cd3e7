using System.Numerics;
using System.Runtime.CompilerServices;

namespace IsdnStack.Q931;

/// <summary>A named field within one octet. Elements declare them as properties, so that the mask folds to a constant.</summary>
internal readonly struct Bits(byte mask, string name)
{
    public static Bits CodingStandard => new(0x60, "Coding standard");

    public static Bits Location => new(0x0F, "Location");

    public byte Mask => mask;

    public string Name => name;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte Get(byte octet) => (byte)((octet & mask) >> BitOperations.TrailingZeroCount(mask));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Put(int value)
    {
        int shift = BitOperations.TrailingZeroCount(mask);
        if ((uint)value > (uint)(mask >> shift))
            ThrowUnfit(name, value, mask >> shift);
        return value << shift;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Put(bool isSet) => isSet ? mask : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Put<T>(T code)
        where T : unmanaged, Enum => Put(Unsafe.BitCast<T, byte>(code));

    public int? PutOptional(int? value) => value is { } present ? Put(present) : null;

    public int? PutOptional<T>(T? code)
        where T : unmanaged, Enum => code is { } present ? Put(present) : null;

    private static void ThrowUnfit(string field, int value, int largest) =>
        throw new ArgumentException($"{field} is {value}; it must be 0 to {largest}.", nameof(value));
}
