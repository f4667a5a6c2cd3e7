namespace IsdnStack.Pbx.Audio;

/// <summary>An O.150 shift register, stepped an octet at a time. The first bit on the line is an octet's highest.</summary>
internal sealed class Prbs(BertPattern pattern)
{
    private readonly int _length = (int)pattern;
    private readonly int _tap = pattern == BertPattern.Prbs11 ? 9 : 14;
    private readonly int _inversion = pattern == BertPattern.Prbs15 ? 0xFF : 0;

    /// <summary>The latest bits before inversion, the newest lowest.</summary>
    private int _register = -1;

    /// <summary>A register of zeros predicts a constant for ever, which an idle channel would match.</summary>
    public bool IsStuck => (_register & ((1 << _length) - 1)) == 0;

    // Both taps lie more than eight bits back, so a whole octet follows from bits that are already known.
    public byte Peek() => (byte)((_register >> (_length - 8)) ^ (_register >> (_tap - 8)) ^ _inversion);

    public void Push(byte octet) => _register = (_register << 8) | (octet ^ _inversion);

    public byte Next()
    {
        byte octet = Peek();
        Push(octet);
        return octet;
    }
}
