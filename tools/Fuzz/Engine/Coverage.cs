using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Probes = SharpFuzz.Common.Trace;

namespace IsdnStack.Fuzz;

/// <summary>SharpFuzz's map, in which the probes count each edge between two blocks of code, and what a campaign has seen.</summary>
internal sealed unsafe class Coverage
{
    private const int Size = 1 << 16, Stride = 128;

    private static readonly byte* Map = Probes.SharedMem = (byte*)NativeMemory.AlignedAlloc(Size, Stride);

    /// <summary>For each edge, a bit for each power of two that its count has reached.</summary>
    private readonly byte[] _seen = new byte[Size];

    public Coverage() => NativeMemory.Clear(Map, Size);

    public int Edges { get; private set; }

    public static void InstrumentCopy(string folder)
    {
        string source = AppContext.BaseDirectory;
        foreach (string file in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            string copy = Path.Combine(folder, Path.GetRelativePath(source, file)), name = Path.GetFileName(file);
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy, overwrite: true);
            if (name.StartsWith("IsdnStack.", StringComparison.Ordinal) && name.EndsWith(".dll", StringComparison.Ordinal)
                && file != typeof(Coverage).Assembly.Location)
                SharpFuzz.Fuzzer.Instrument(copy, _ => true, SharpFuzz.Options.Value);
        }
    }

    /// <summary>Empties the map, and returns whether it held anything new.</summary>
    public bool Collect()
    {
        bool isNew = false;
        for (byte* block = Map; block < Map + Size; block += Stride)
        {
            if ((Vector256.Load(block) | Vector256.Load(block + 32) | Vector256.Load(block + 64) | Vector256.Load(block + 96))
                != Vector256<byte>.Zero)
                isNew |= CollectBlock(block);
        }

        return isNew;
    }

    /// <summary>Empties the map without taking note of it, and returns whether it held a new edge.</summary>
    public bool Discard()
    {
        var unseen = Vector256<byte>.Zero;
        for (int at = 0; at < Size; at += Vector256<byte>.Count)
        {
            unseen |= Vector256.Load(Map + at) & Vector256.IsZero(Vector256.LoadUnsafe(ref _seen[at]));
            Vector256<byte>.Zero.Store(Map + at);
        }

        return unseen != Vector256<byte>.Zero;
    }

    /// <summary>Keeps the last block of one input and the first of the next from counting as an edge.</summary>
    public static void BeginInput() => Probes.PrevLocation = 0;

    private bool CollectBlock(byte* block)
    {
        bool isNew = false;
        for (byte* part = block; part < block + Stride; part += Vector256<byte>.Count)
        {
            for (uint hits = ~Vector256.Equals(Vector256.Load(part), default).ExtractMostSignificantBits(); hits != 0; hits &= hits - 1)
                isNew |= Note(part + BitOperations.TrailingZeroCount(hits));
            Vector256<byte>.Zero.Store(part);
        }

        return isNew;
    }

    private bool Note(byte* counter)
    {
        ref byte seen = ref _seen[counter - Map];
        int magnitude = 1 << BitOperations.Log2(*counter);
        if ((seen & magnitude) != 0)
            return false;

        Edges += seen == 0 ? 1 : 0;
        seen |= (byte)magnitude;
        return true;
    }
}
