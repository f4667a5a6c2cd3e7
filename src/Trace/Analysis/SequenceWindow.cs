using System.Numerics;

namespace IsdnStack.Trace;

/// <summary>How a numbered frame stands to those before it.</summary>
internal enum Arrival
{
    InOrder,
    Repeat,

    /// <summary>Frames before it are not in the trace.</summary>
    AfterGap,
}

/// <summary>Follows one end's send sequence numbers, modulo 128, to tell a retransmission from a new frame.</summary>
internal sealed class SequenceWindow
{
    private const int Modulus = 128;

    // A digest of each frame of the last half cycle; zero where there is none.
    private readonly uint[] _digests = new uint[Modulus];
    private int? _next;

    public static uint Digest(ReadOnlySpan<byte> octets)
    {
        uint digest = (uint)octets.Length;
        for (; octets.Length >= sizeof(uint); octets = octets[sizeof(uint)..])
            digest = BitOperations.Crc32C(digest, BitConverter.ToUInt32(octets));
        foreach (byte octet in octets)
            digest = BitOperations.Crc32C(digest, octet);
        return digest | 1;
    }

    public void Reset()
    {
        Array.Clear(_digests);
        _next = null;
    }

    public Arrival Add(int number, ReadOnlySpan<byte> content)
    {
        uint digest = Digest(content);
        if (number != _next && _digests[number] == digest)
            return Arrival.Repeat;

        int ahead = Wrap(number - (_next ?? number));
        bool fillsGap = ahead >= Modulus / 2 && _digests[number] == 0;
        if (!fillsGap)
        {
            for (int passed = number - ahead; passed <= number; passed++)
                _digests[Wrap(passed)] = _digests[Wrap(passed + (Modulus / 2))] = 0;
            _next = Wrap(number + 1);
        }

        _digests[number] = digest;
        return ahead == 0 ? Arrival.InOrder : Arrival.AfterGap;
    }

    private static int Wrap(int number) => number & (Modulus - 1);
}
