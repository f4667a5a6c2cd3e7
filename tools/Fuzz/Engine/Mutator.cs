namespace IsdnStack.Fuzz;

/// <summary>Makes an input from a known one by a few random changes, like the havoc stage of AFL.</summary>
internal sealed class Mutator(int seed, int maxLength, List<byte[]> corpus, byte[][] tokens)
{
    private readonly byte[] _input = new byte[maxLength];
    private readonly byte[] _piece = new byte[maxLength];
    private int _length;

    private static ReadOnlySpan<byte> Boundaries => [0, 1, 2, 3, 4, 8, 0x10, 0x20, 0x30, 0x39, 0x3F, 0x7E, 0x7F, 0x80, 0x81, 0xFE, 0xFF];

    /// <summary>The state of the random numbers. Setting it back repeats the inputs.</summary>
    public ulong State { get; set; } = (ulong)seed;

    /// <summary>The input that was made last.</summary>
    public ReadOnlySpan<byte> Current => _input.AsSpan(0, _length);

    public ReadOnlySpan<byte> Load(ReadOnlySpan<byte> input)
    {
        _length = Math.Min(input.Length, maxLength);
        input[.._length].CopyTo(_input);
        return Current;
    }

    public ReadOnlySpan<byte> Next()
    {
        // The shorter of two runs faster, and a change to it more often hits what matters.
        var (first, second) = (Pick(), Pick());
        Load(first.Length <= second.Length ? first : second);
        for (int changes = 1 + Below(1 << Below(4)); changes > 0; changes--)
            Change();
        return Current;
    }

    // Half of the picks go to the newest inputs, whose neighbours have been tried least.
    private byte[] Pick() => corpus[^(1 + Below(Below(2) == 0 ? corpus.Count : 1 + (corpus.Count / 8)))];

    private void Change()
    {
        int at = Below(_length);
        switch (_length == 0 ? 7 : Below(16))
        {
            case 0 or 1: _input[at] ^= (byte)(1 << Below(8)); break;
            case 2 or 3 or 4: _input[at] = (byte)Below(256); break;
            case 5: _input[at] = Boundaries[Below(Boundaries.Length)]; break;
            case 6: _input[at] += (byte)(Below(9) - 4); break;
            case 7 or 8: Replace(Below(_length + 1), 0, Noise()); break;
            case 9: Replace(at, 1 + Below(Math.Min(_length - at, 1 << Below(7))), default); break;
            case 10: _length = at + 1; break;
            case 11: Replace(Below(_length + 1), 0, PartOf(Current)); break;
            case 12: Replace(at, Below(Math.Min(_length - at, 8)), PartOf(Pick())); break;
            case 13: Replace(_length, 0, Below(2) == 0 ? Token() : PartOf(Pick())); break;
            case 14: Replace(at, 0, Token()); break;
            default: Overwrite(at, Token()); break;
        }
    }

    private ReadOnlySpan<byte> Token() => tokens.Length > 0 ? tokens[Below(tokens.Length)] : Noise();

    private ReadOnlySpan<byte> Noise()
    {
        bool isRun = Below(8) == 0;
        var piece = _piece.AsSpan(0, 1 + Below(Math.Min(maxLength, isRun ? 1 << Below(11) : 4)));
        piece.Fill(Boundaries[Below(Boundaries.Length)]);
        for (int i = 0; i < piece.Length && !isRun; i++)
            piece[i] = (byte)Below(256);
        return piece;
    }

    private ReadOnlySpan<byte> PartOf(ReadOnlySpan<byte> source)
    {
        source = source[Below(source.Length)..];
        source = source[..Math.Min(source.Length, 1 + Below(1 << Below(8)))];
        source.CopyTo(_piece);
        return _piece.AsSpan(0, source.Length);
    }

    private void Overwrite(int at, ReadOnlySpan<byte> piece) => Replace(at, Math.Min(piece.Length, _length - at), piece);

    private void Replace(int at, int count, ReadOnlySpan<byte> piece)
    {
        piece = piece[..Math.Min(piece.Length, maxLength - _length + count)];
        if (Below(2) == 0)
            AdjustLengths(at, piece.Length - count);
        _input.AsSpan(at + count, _length - at - count).CopyTo(_input.AsSpan(at + piece.Length));
        piece.CopyTo(_input.AsSpan(at));
        _length += piece.Length - count;
    }

    // Most of the formats nest counted parts. An octet that could be the count of a part around the change mostly follows it.
    private void AdjustLengths(int at, int growth)
    {
        for (int i = Math.Max(0, at - 64); i < at; i++)
        {
            int end = i + 1 + _input[i];
            if (end >= at && end <= _length && Below(4) != 0)
                _input[i] += (byte)growth;
        }
    }

    // Knuth's linear congruential generator. A seeded System.Random would take longer than the fast targets do.
    private int Below(int limit)
    {
        State = (State * 6364136223846793005) + 1442695040888963407;
        return (int)(((State >> 32) * (ulong)limit) >> 32);
    }
}
