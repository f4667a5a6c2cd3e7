namespace IsdnStack.Fuzz;

/// <summary>Reads an input as a series of choices. Past its end, each is zero.</summary>
internal ref struct Script(ReadOnlySpan<byte> input)
{
    private static readonly int[] Milliseconds = [1, 100, 500, 1000, 2000, 4000, 10_000, 31_000, 200_000];

    private ReadOnlySpan<byte> _rest = input;

    public readonly bool IsDone => _rest.IsEmpty;

    public static IEnumerable<byte[]> Seeds()
    {
        var random = new Random(1);
        byte[] octets = [.. Enumerable.Range(0, 256).Select(value => (byte)value)];
        return Enumerable.Range(0, 200).Select(_ => random.GetItems(octets, 24));
    }

    /// <summary>Pieces in the form that <see cref="Octets"/> reads.</summary>
    public static IEnumerable<byte[]> Counted(IEnumerable<byte[]> pieces) => pieces.Select(piece => (byte[])[(byte)piece.Length, .. piece]);

    public static byte[][] Hex(params string[] pieces) => [.. pieces.Select(piece => Convert.FromHexString(piece.Replace(" ", "")))];

    public byte Next() => Take(1) is [var octet] ? octet : default;

    public int Below(int limit) => Next() % limit;

    public bool Flag() => Below(2) == 1;

    public T Pick<T>(IReadOnlyList<T> choices) => choices[Below(choices.Count)];

    public TimeSpan Pause() => TimeSpan.FromMilliseconds(Pick(Milliseconds));

    /// <summary>A count, and that many octets.</summary>
    public ReadOnlySpan<byte> Octets(int most) => Take(Below(most + 1));

    private ReadOnlySpan<byte> Take(int count)
    {
        var taken = _rest[..Math.Min(count, _rest.Length)];
        _rest = _rest[taken.Length..];
        return taken;
    }
}
