namespace IsdnStack.Pbx.Audio;

/// <summary>The keys and frequencies of ITU-T Q.23.</summary>
internal static class DtmfKeypad
{
    /// <summary>Row by row.</summary>
    public const string Keys = "123A456B789C*0#D";

    public const int GroupSize = 4;

    /// <summary>The rows, then the columns.</summary>
    public static ReadOnlySpan<int> Frequencies => [697, 770, 852, 941, 1209, 1336, 1477, 1633];

    public static int LowFrequency(int key) => Frequencies[key / GroupSize];

    public static int HighFrequency(int key) => Frequencies[GroupSize + (key % GroupSize)];
}
