using IsdnStack.Hardware;
using NAudio.Codecs;

namespace IsdnStack.Pbx.Audio;

/// <summary>A-law and mu-law octets to and from 16-bit samples.</summary>
public static class G711
{
    private static readonly byte[] ALawToMuLaw = ConversionTable(CompandingLaw.ALaw, CompandingLaw.MuLaw);
    private static readonly byte[] MuLawToALaw = ConversionTable(CompandingLaw.MuLaw, CompandingLaw.ALaw);

    /// <summary>The octet for a sample of zero.</summary>
    public static byte Silence(CompandingLaw law) => Encode(0, law);

    /// <summary>Writes one octet for each sample.</summary>
    public static void Encode(ReadOnlySpan<short> samples, Span<byte> octets, CompandingLaw law)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(octets.Length, samples.Length, nameof(octets));
        for (int i = 0; i < samples.Length; i++)
            octets[i] = Encode(samples[i], law);
    }

    /// <summary>Writes one sample for each octet.</summary>
    public static void Decode(ReadOnlySpan<byte> octets, Span<short> samples, CompandingLaw law)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(samples.Length, octets.Length, nameof(samples));
        for (int i = 0; i < octets.Length; i++)
            samples[i] = Decode(octets[i], law);
    }

    /// <summary>Changes octets in place from one law to the other.</summary>
    public static void Convert(Span<byte> octets, CompandingLaw from, CompandingLaw to)
    {
        if (from == to)
            return;

        byte[] table = from == CompandingLaw.ALaw ? ALawToMuLaw : MuLawToALaw;
        foreach (ref byte octet in octets)
            octet = table[octet];
    }

    // NAudio decodes mu-law's negative zero as -1.
    internal static short Decode(byte octet, CompandingLaw law) => law == CompandingLaw.ALaw
        ? ALawDecoder.ALawToLinearSample(octet)
        : MuLawDecoder.MuLawToLinearSample(octet == 0x7F ? byte.MaxValue : octet);

    // The encoders negate the sample, which the most negative one would not survive.
    private static byte Encode(short sample, CompandingLaw law)
    {
        sample = Math.Max(sample, (short)-short.MaxValue);
        return law == CompandingLaw.ALaw ? ALawEncoder.LinearToALawSample(sample) : MuLawEncoder.LinearToMuLawSample(sample);
    }

    // Both laws keep the sign in the top bit. Converting the magnitude alone keeps the sign of a zero too.
    private static byte[] ConversionTable(CompandingLaw from, CompandingLaw to) =>
        [.. Enumerable.Range(0, 256).Select(octet => (byte)(Encode(Decode((byte)(octet | 0x80), from), to) & (octet | 0x7F)))];
}
